package ecosse.output.report;

/** A picture for a page. */
public interface Chart {

    String title();

    /** From the viewBox of its opening tag, which the page begins. */
    String svg();
}
