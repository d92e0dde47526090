package org.quantlims.api.result;

import java.util.List;

/** What a writer may draw of a calibration, against concentration. Each call computes anew. */
public interface CurveDetail {
    /** Returns the curve with its confidence band, from zero to the top standard. */
    List<Band> band();

    /** Returns Epshtein's precision profile as (concentration, RSD in per cent), for a mean of so many injections. */
    List<Point> precisionProfile(int replicates);
}
