package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a writer may draw of a series. Each call computes anew; a long series has half a million pairs. */
public interface AdditionDetail {
    /** Returns each injection as (addition, response), by rising addition; a suspect one is marked. */
    List<Point> injections();

    /** Returns the fitted line with its confidence band, from where it meets the axis to the largest addition. */
    List<Band> line();

    /** Returns the pair values. Rows and columns are the injections' additions; cells lie above the diagonal. */
    Matrix pairs();

    /** Returns the pair values against their fitted normal distribution, or null if they cannot be tested. */
    @Nullable
    Distribution pairDistribution();

    /** Returns the recoveries, a row for each injection and a column for each standard; null with no standards. */
    @Nullable
    Matrix recoveries();
}
