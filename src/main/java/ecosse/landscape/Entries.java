package ecosse.landscape;

import ecosse.model.soil.Outcomes;

/** Writes what one soil's flows do into the account of all change, and into that of rewetting if they rewet. */
final class Entries {

    private final SoilSeries series;
    private final Account all;
    private final Account ofRewetting;
    private final Postings postings;
    private final GridSettings settings;

    Entries(SoilSeries series, Account all, Account ofRewetting, Postings postings, GridSettings settings) {
        this.series = series;
        this.all = all;
        this.ofRewetting = ofRewetting;
        this.postings = postings;
        this.settings = settings;
    }

    void place(Flow flow, int step, double hectares) {
        all.place(organic(flow), step, flow.conversion(), hectares);
        if (flow.rewets()) {
            ofRewetting.place(organic(flow), step, flow.conversion(), hectares);
        }
    }

    /** A flow's response that began in one step, from the step on in which some land makes that flow or another. */
    void add(Postings.Bearer land, Flow flow, int changeStep, double hectares, Outcomes response) {
        all.book(organic(flow), flow.conversion(), changeStep, land.step(), hectares, response, settings.potentials());
        if (flow.rewets()) {
            ofRewetting.book(
                    organic(flow),
                    flow.conversion(),
                    changeStep,
                    land.step(),
                    hectares,
                    response,
                    settings.potentials());
        }
        postings.response(land, changeStep, hectares, response);
    }

    /** By step of the run. */
    void addCarbon(Postings.Bearer land, double[] gainedKg) {
        Flow flow = land.flow();
        all.bookCarbon(organic(flow), flow.conversion(), gainedKg);
        if (flow.rewets()) {
            ofRewetting.bookCarbon(organic(flow), flow.conversion(), gainedKg);
        }
        postings.carbon(land, gainedKg);
    }

    private boolean organic(Flow flow) {
        return series.organicUnder(flow.conversion().from());
    }
}
