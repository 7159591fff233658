package ecosse.model.soil;

/** How the ground is made ready for trees, from the gentlest way to the roughest. */
public enum GroundPreparation {
    /** Or scraping each place by hand. */
    NONE,
    /** Or turfing by hand, with or without drains. */
    MOUNDING,
    /** Or shallow ploughing. */
    SCARIFYING,
    /** With a deep or tine plough. */
    PLOUGHING,
    AGRICULTURAL_PLOUGHING;

    /** That of land for which none is given. */
    public static final GroundPreparation USUAL = MOUNDING;
}
