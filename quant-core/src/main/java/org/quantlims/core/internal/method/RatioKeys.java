package org.quantlims.core.internal.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An entry of {@code ratios}.
 *
 * @param key its dotted key, for a message
 */
public record RatioKeys(String key, String name, String numerator, String denominator) {
    static RatioKeys of(Given item) {
        item.entries(List.of("name", "numerator", "denominator"));
        RatioKeys ratio = new RatioKeys(
                item.key(),
                item.required("name").text(),
                item.required("numerator").text(),
                item.required("denominator").text());
        if (ratio.numerator.equalsIgnoreCase(ratio.denominator)) {
            throw item.required("denominator").error("this is the numerator too", "Name two analytes");
        }
        return ratio;
    }

    Map<String, Object> asMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("name", name);
        map.put("numerator", numerator);
        map.put("denominator", denominator);
        return Collections.unmodifiableMap(map);
    }
}
