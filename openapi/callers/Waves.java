import carousel.client.ApiClient;
import carousel.client.ApiException;
import carousel.client.api.PodApi;
import carousel.client.model.*;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Takes an export through the routes for waves and changes, and prints the answers as JSON.
 * Arguments: the service's URL, its API key, an order export.
 */
public class Waves {
  public static void main(String[] arguments) throws ApiException, IOException {
    var client = new ApiClient().setBasePath(arguments[0]).setApiKey(arguments[1]);
    var pod = new PodApi(client);

    var placed = Uploads.wave(pod, new File(arguments[2]));
    var orders = new ArrayList<>(placed.getOrders());
    orders.add(new Order().id("E").priority(1)
        .lines(List.of(new OrderLine().carousel(2).bin(7).pickSeconds(0.1))));

    var changed = pod.whatIf(new WhatIfRequest()
        .carousels(2).bins(20).rotationSeconds(60.0).pickSeconds(6.5).batchSize(2).batchSeconds(12.5)
        .strategy(Strategy.NEAREST_ITEM).changeCarousel(ChangeCarousel.WHEN_READY)
        .orderSize(placed.getOrderSize()).ordersSpanCarousels(true).targetError(0.02));

    var answers = new LinkedHashMap<String, Object>();
    answers.put("order_lines", placed);
    answers.put("replay", pod.replay(new ReplayRequest()
        .carousels(2).bins(20).rotationSeconds(60.0).pickSeconds(6.5).batchSize(2).batchSeconds(12.5)
        .strategy(Strategy.NEAREST_ITEM).changeCarousel(ChangeCarousel.WHEN_READY)
        .orders(orders).currentBins(List.of(3, 11))));
    answers.put("plan", pod.plan(new PlanRequest()
        .carousels(2).bins(20).rotationSeconds(60.0).pickSeconds(6.5).batchSize(2).batchSeconds(12.5)
        .orders(orders).currentBins(List.of(3, 11)).search(Search.QUICK)));
    answers.put("what_if", changed);
    answers.put("best_change", pod.throughput(changed.getChanges().get(0).getRequest()));
    answers.put("reads_unknown_enum",
        client.getObjectMapper().readValue("\"sideways\"", Direction.class)
            == Direction.UNKNOWN_DEFAULT_OPEN_API);
    System.out.write(client.getObjectMapper().writeValueAsBytes(answers));
    System.out.flush();
  }
}
