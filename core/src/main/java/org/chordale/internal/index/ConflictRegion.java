package org.chordale.internal.index;

/**
 * The region of the sites that conflict with a triangle: those that pass its in-circle test. It rules out whole boxes
 * of sites at once, and errs only by failing to rule one out. One thread's scratch space.
 */
public interface ConflictRegion {
    /** Rules out nothing. */
    ConflictRegion EVERYWHERE = new ConflictRegion() {
        @Override
        public void set(int a, int b, int c) {}

        @Override
        public boolean mayMeet(double[] boxes, int box, int lightest, int heaviest) {
            return true;
        }
    };

    /** Makes this the region of the triangle a, b, c. */
    void set(int a, int b, int c);

    /**
     * False only if no site in a box conflicts or ties with the triangle.
     *
     * @param box where the box's least and then its greatest coordinates start in the array
     * @param lightest a site whose weight is no greater than any in the box
     * @param heaviest a site whose weight is no less than any in the box
     */
    boolean mayMeet(double[] boxes, int box, int lightest, int heaviest);
}
