import carousel.client.ApiException;
import carousel.client.api.PodApi;
import carousel.client.model.*;
import java.io.File;
import java.util.List;

/** The callers' uploads. Java takes a query by position, so these calls grow with the contract. */
final class Uploads {
  static OrderSizesResult sizes(PodApi pod, File export) throws ApiException {
    return pod.orderSizes(
        export, /* orderColumn */ "Pick list", /* where */ null, /* quantityColumn */ null,
        /* timeColumn */ null, /* dueColumn */ null, /* keepAllRows */ null, /* dayFirst */ null,
        /* shiftStart */ null, /* cutOff */ null);
  }

  static OrderLinesResult wave(PodApi pod, File export) throws ApiException {
    return lines(pod, export, "Pick list", "Größe", null, null, null, null, null);
  }

  static OrderLinesResult day(PodApi pod, File export) throws ApiException {
    return lines(pod, export, null, null, PATTERN, SITES, "09:00", true, null);
  }

  static OrderLinesResult log(PodApi pod, File export) throws ApiException {
    return lines(pod, export, null, null, PATTERN, SITES, null, null, true);
  }

  private static final String PATTERN = "HC{carousel}-{bin}";
  private static final List<String> SITES = List.of("Site=North", "Site=East");

  private static OrderLinesResult lines(PodApi pod, File export, String order, String item,
      String pattern, List<String> where, String shiftStart, Boolean details, Boolean asPicks)
      throws ApiException {
    return pod.orderLines(
        2, 20, export, /* orderColumn */ order, /* where */ where, /* quantityColumn */ null,
        /* timeColumn */ null, /* dueColumn */ null, /* keepAllRows */ null, /* dayFirst */ null,
        /* shiftStart */ shiftStart, /* cutOff */ null, /* carouselColumn */ null,
        /* binColumn */ null, /* locationColumn */ null, /* locationPattern */ pattern,
        /* itemColumn */ item, /* seed */ null, /* maxOrders */ null, /* carouselLabels */ null,
        /* firstBin */ null, /* day */ null, /* details */ details, /* asPicks */ asPicks,
        /* batchColumn */ null);
  }
}
