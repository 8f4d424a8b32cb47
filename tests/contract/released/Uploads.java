import carousel.client.ApiException;
import carousel.client.api.PodApi;
import carousel.client.model.*;
import java.io.File;

/** The uploads of the callers, with the arguments that the released contract has. */
final class Uploads {
  static OrderSizesResult sizes(PodApi pod, File export) throws ApiException {
    return pod.orderSizes(export, "Pick list");
  }

  static OrderLinesResult wave(PodApi pod, File export) throws ApiException {
    return pod.orderLines(2, 20, export, "Pick list", null, null, null, null, "Größe", null, null);
  }
}
