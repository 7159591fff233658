package ecosse.model.soil;

/**
 * How far peat still falls short of what its new water table will bring. Methane follows the water at once, but the
 * plants that build peat and cover it take years to return. Each part is an amount, so parcels of any age can be mixed
 * exactly.
 *
 * @param airedCm peat that is under water again, and still decays as if it were not
 * @param growthKgHa a year's, that is lacking
 * @param erodedKgHa a year's, that goes on
 */
record Recovery(double airedCm, double growthKgHa, double erodedKgHa) {
    static final Recovery DONE = new Recovery(0, 0, 0);

    boolean isDone() {
        return airedCm == 0 && growthKgHa == 0 && erodedKgHa == 0;
    }

    /**
     * Once the steady rates change. Erosion always takes time to stop.
     *
     * @param bogReturns whether the rest takes time too. Draining acts at once
     */
    Recovery after(Peat.Rates old, Peat.Rates next, boolean bogReturns) {
        Peat.Rates now = slowing(old);
        return new Recovery(
                bogReturns ? Math.max(0, now.airedCm() - next.airedCm()) : 0,
                bogReturns ? Math.max(0, next.growth() - now.growth()) : 0,
                Math.max(0, now.eroded() - next.eroded()));
    }

    Peat.Rates slowing(Peat.Rates steady) {
        return isDone()
                ? steady
                : new Peat.Rates(
                        steady.airedCm() + airedCm,
                        steady.lossPerCm(),
                        steady.litterPerCm(),
                        Math.max(0, steady.growth() - growthKgHa),
                        steady.methane(),
                        steady.ditchMethane(),
                        steady.dissolved(),
                        steady.eroded() + erodedKgHa,
                        steady.nitrousOxideShare());
    }

    Recovery times(double factor) {
        return new Recovery(factor * airedCm, factor * growthKgHa, factor * erodedKgHa);
    }

    Recovery mixedWith(Recovery other, double share) {
        return isDone() && other.isDone()
                ? DONE
                : new Recovery(
                        Columns.mix(airedCm, other.airedCm, share),
                        Columns.mix(growthKgHa, other.growthKgHa, share),
                        Columns.mix(erodedKgHa, other.erodedKgHa, share));
    }
}
