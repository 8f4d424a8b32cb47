import carousel.client.ApiClient;
import carousel.client.ApiException;
import carousel.client.api.PodApi;
import carousel.client.model.*;
import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;

/**
 * Takes an export with times through the routes for days, sites and tuning, and prints the answers.
 * Arguments: the service's URL, its API key, an export with the times at which its lines were picked.
 */
public class Days {
  public static void main(String[] arguments) throws ApiException, IOException {
    var client = new ApiClient().setBasePath(arguments[0]).setApiKey(arguments[1]);
    var pod = new PodApi(client);

    var day = Uploads.day(pod, new File(arguments[2]));
    var log = Uploads.log(pod, new File(arguments[2]));
    var planned = pod.plan(new PlanRequest()
        .carousels(2).bins(20).rotationSeconds(60.0).pickSeconds(6.5).orders(day.getOrders()));
    var advice = pod.slot(new SlotRequest()
        .carousels(2).bins(20).rotationSeconds(60.0).pickSeconds(6.5).orders(day.getOrders()));

    var answers = new LinkedHashMap<String, Object>();
    answers.put("day", day);
    answers.put("plan", planned);
    answers.put("pick_list",
        pod.pickList(new PickListRequest().orders(day.getOrders()).batches(planned.getBatches())));
    answers.put("size", pod.size(new SizeRequest()
        .carousels(2).bins(20).rotationSeconds(60.0).pickSeconds(6.5).strategy(Strategy.NEAREST_ITEM)
        .orderSize(day.getOrderSize()).days(day.getShiftDays()).shiftSeconds(7200.0)));
    answers.put("slot", advice);
    answers.put("swap_list", pod.swapList(new SwapListRequest().swaps(advice.getSwaps())));
    answers.put("fit", pod.fit(new FitRequest().bins(20).picks(log.getPicks())));
    System.out.write(client.getObjectMapper().writeValueAsBytes(answers));
    System.out.flush();
  }
}
