package ecosse.landscape.parcels;

import ecosse.landscape.Conversion;
import ecosse.landscape.policy.Transition;
import ecosse.landscape.policy.Treatment;
import ecosse.model.soil.Change;
import ecosse.model.soil.Farming;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Usage;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What tells the parcels of a {@link Tract} apart. Land with one key is merged, and its soil is the mean by area.
 *
 * @param origin the use at the start of the run
 * @param last the last change of use, to which the parcel's difference from unchanged land belongs
 * @param changedFrom while land is young, the first year of the class of years in which it last changed use; otherwise
 *     {@link #SETTLED}
 * @param treatments a rewetting for as long as it lasts, and then each practice that the land has had, in the order of
 *     their rules. The effect of a practice outlasts it
 * @param keptFor the transition that has chosen this land, and that it waits for
 * @param converted null for land that remains in its category, and where there is no inventory
 * @param omitted 0 for real land. A twin is what that land would be without so many of the last treatments
 */
public record ParcelKey(
        LandUse origin,
        Usage usage,
        @Nullable Conversion last,
        int changedFrom,
        List<Treated> treatments,
        @Nullable Transition keptFor,
        Cohorts.@Nullable Converted converted,
        int omitted) {

    /** Land that changed within so many years is simulated as one. */
    static final int CLASS_YEARS = 5;

    /**
     * A class is kept apart for so long from its first year. Its flush of nitrogen would otherwise feed older land that
     * is short of it.
     */
    private static final int YOUNG_YEARS = 10;

    private static final int SETTLED = -1;

    public static ParcelKey unchanged(LandUse use) {
        return new ParcelKey(use, Usage.of(use), null, SETTLED, List.of(), null, null, 0);
    }

    /** A hectare that has had just one change. */
    public static ParcelKey changed(LandUse origin, Change change) {
        return new ParcelKey(origin, Usage.of(origin).after(change), null, SETTLED, List.of(), null, null, 0);
    }

    public LandUse use() {
        return usage.use();
    }

    public boolean isRewetted() {
        return usage.rewetToCm() != null;
    }

    public boolean isTwin() {
        return omitted > 0;
    }

    /**
     * Its sign in the effect of a rewetting, which is the first of the treatments: 1 for the land with that alone, -1
     * for the same land with none, and otherwise 0.
     */
    public int signInRewetting() {
        int included = treatments.size() - omitted;
        return treatments.isEmpty() || included > 1 || treatments.get(0).before() == null ? 0 : 2 * included - 1;
    }

    /** The rewetting or practice that the real land has now. */
    public @Nullable Treated lasting() {
        return treatments.stream().filter(Treated::lasts).findFirst().orElse(null);
    }

    /** How its soil is used. That of a twin is as it would be without the treatments that it omits. */
    public Usage simulated() {
        for (Treated treated : treatments.subList(treatments.size() - omitted, treatments.size())) {
            if (treated.lasts()) {
                return treated.before() == null ? usage.with(Farming.USUAL) : treated.before();
            }
        }
        return usage;
    }

    /** The parcels whose soils are simulated as one have the same such key. */
    public ParcelKey ofSoil() {
        return converted == null
                ? this
                : with(new Cohorts.Converted(converted.category(), converted.year() - converted.year() % CLASS_YEARS));
    }

    /** The treatment that ends as land goes to another key, if any. */
    public History.@Nullable Kind endedBy(ParcelKey next) {
        if (usage.isManaged() && !next.usage.isManaged()) {
            return History.Kind.PRACTICE_ENDED;
        }
        return isRewetted() && !next.isRewetted() ? History.Kind.REWETTING_ENDED : null;
    }

    /**
     * @param yearly whether the transition comes year by year. Land that changes a decade at a time needs no classes of
     *     age
     */
    ParcelKey after(Transition transition, int year, boolean yearly, GridSettings settings) {
        Conversion conversion = transition.conversion();
        Usage next = usage.after(transition.startingIn(year));
        SortedMap<Integer, Treated> now = new TreeMap<>();
        treatments.stream()
                .filter(old -> !old.by().rewets() || next.rewetToCm() != null)
                .forEach(old -> now.put(old.rank(), old.after(conversion.changesUse())));
        if (transition.rewets() || transition.manages()) {
            Treated treated = new Treated(
                    transition,
                    transition.rewets() ? usage.with(Farming.USUAL) : null,
                    transition.rewets() && settings.sums() ? year : 0,
                    !conversion.changesUse(),
                    true);
            now.put(treated.rank(), treated);
        }
        Cohorts cohorts = settings.cohorts();
        return new ParcelKey(
                origin,
                next,
                conversion.changesUse() ? conversion : last,
                !conversion.changesUse()
                        ? changedFrom
                        : yearly && !settings.sums() ? year - year % CLASS_YEARS : SETTLED,
                List.copyOf(now.values()),
                transition.manages() ? keptFor : null,
                cohorts == null ? null : cohorts.after(this, next, year),
                0);
    }

    /** Once its time is up, young land joins the settled, and converted land joins the land that remains. */
    ParcelKey in(int year, @Nullable Cohorts cohorts) {
        ParcelKey aged = isYoung() && year - changedFrom >= YOUNG_YEARS ? settled() : this;
        return converted == null || cohorts == null || year - converted.year() < cohorts.convertedYears()
                ? aged
                : aged.with(null);
    }

    boolean isYoung() {
        return changedFrom != SETTLED;
    }

    ParcelKey settled() {
        return new ParcelKey(origin, usage, last, SETTLED, treatments, keptFor, converted, omitted);
    }

    ParcelKey keptFor(Transition transition) {
        return new ParcelKey(origin, usage, last, changedFrom, treatments, transition, converted, 0);
    }

    ParcelKey withoutPractice() {
        List<Treated> ended = treatments.stream().map(old -> old.after(false)).toList();
        return new ParcelKey(origin, usage.with(Farming.USUAL), last, changedFrom, ended, keptFor, converted, 0);
    }

    /** This land without the treatments from some rank on. It is the real land if there are none. */
    ParcelKey omitting(int rank) {
        int count = (int) treatments.stream().filter(own -> own.rank() >= rank).count();
        return new ParcelKey(origin, usage, last, changedFrom, treatments, keptFor, converted, count);
    }

    /** Whether it still has the rewetting or practice of a rule. */
    boolean isTreatedBy(int rule) {
        Treated treated = lasting();
        return treated != null && treated.by().rule() == rule;
    }

    /** Land that is still rewetted is not rewetted again, farmed differently or planted. */
    boolean suits(Transition transition) {
        return use() == transition.conversion().from()
                && (!isRewetted() || transition.treatment().equals(Treatment.NONE));
    }

    /** Whether no other transition has it. No hectare has two practices, and land that waits its turn may have one. */
    boolean isFreeFor(Transition transition) {
        return suits(transition) && (transition.manages() ? !usage.isManaged() : keptFor == null);
    }

    private ParcelKey with(Cohorts.@Nullable Converted other) {
        return new ParcelKey(origin, usage, last, changedFrom, treatments, keptFor, other, omitted);
    }
}
