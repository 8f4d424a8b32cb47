import carousel.client.ApiClient;
import carousel.client.ApiException;
import carousel.client.api.PodApi;
import carousel.client.model.*;
import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Calls each route through the generated client and prints the answers as one JSON object.
 * Arguments: the service's URL, its API key, an order export.
 */
public class Caller {
  private static final Strategy STRATEGY = Strategy.NEAREST_ITEM;
  private static final OrderSize FIVE_LINES = new OrderSize().kind(OrderSizeKind.FIXED).lines(5);

  private static ThroughputRequest plain() {
    return new ThroughputRequest().strategy(STRATEGY).orderSize(FIVE_LINES);
  }

  private static Problem problemOf(ApiClient client, ThroughputRequest request) throws IOException {
    try {
      new PodApi(client).throughput(request);
    } catch (ApiException error) {
      return client.getObjectMapper().readValue(error.getResponseBody(), Problem.class);
    }
    throw new IllegalStateException("the request was accepted");
  }

  public static void main(String[] arguments) throws ApiException, IOException {
    var client = new ApiClient().setBasePath(arguments[0]).setApiKey(arguments[1]);
    var keyless = new ApiClient().setBasePath(arguments[0]);
    var pod = new PodApi(client);

    var simulated = new ThroughputRequest()
        .strategy(STRATEGY)
        .orderSizeByCarousel(List.of(FIVE_LINES, FIVE_LINES, FIVE_LINES))
        .rotationSeconds(47.3)
        .bins(3)
        .binWeights(List.of(3.0, 2.0, 0.1))
        .changeCarousel(ChangeCarousel.AFTER_STOP)
        .simulatedOrders(2000)
        .seed((1L << 53) - 1);
    var counted = Uploads.sizes(pod, new File(arguments[2]));

    var answers = new LinkedHashMap<String, Object>();
    answers.put("order_sizes", counted);
    answers.put("throughput", pod.throughput(plain()));
    answers.put("batch", pod.throughputBatch(
        new BatchRequest().scenarios(List.of(plain(), simulated))));
    answers.put("sojourn", pod.sojourn(
        new SojournRequest().strategy(STRATEGY).orderSize(FIVE_LINES)));
    answers.put("compare", pod.compare(
        new CompareRequest().orderSize(counted.getOrderSize()).rotationSeconds(60.0).pickSeconds(6.5)));
    answers.put("route", pod.route(
        new RouteRequest().strategy(STRATEGY).bins(20).currentBin(1).lineBins(List.of(1, 3, 17))));
    answers.put("strategies", pod.strategies());
    answers.put("no_rotation", problemOf(client, plain().pickSeconds(6.5)));
    answers.put("no_key", problemOf(keyless, plain()));
    System.out.write(client.getObjectMapper().writeValueAsBytes(answers));
    System.out.flush();
  }
}
