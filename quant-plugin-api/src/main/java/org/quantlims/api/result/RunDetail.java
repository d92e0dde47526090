package org.quantlims.api.result;

import java.util.List;

/** What a writer may draw of a whole run. It is worked out on request. */
public interface RunDetail {
    /** Returns the trends that an analyte has; none for an unknown name. */
    List<Trend> trends(String analyte);
}
