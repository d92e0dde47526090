package org.quantlims.core.internal.method;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Specification;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** What the method says for one analyte. Immutable. */
public final class AnalyteMethod {
    private final Map<String, Object> given;
    private final Release release;
    private final NamePatterns allControls;
    private final @Nullable BudgetKeys budget;
    private final @Nullable Specification specification;

    /** Takes checked values by the names of their keys. */
    AnalyteMethod(Map<String, Object> given, Release release, NamePatterns allControls) {
        this.allControls = allControls;
        this.given = given;
        this.release = release;
        this.budget = BudgetKeys.of(this);
        this.specification = AssayKeys.specification(this);
    }

    /** Returns the value of a key that has a default. */
    public <T> T get(Key<T> key) {
        return requireNonNull(find(key));
    }

    @SuppressWarnings("unchecked") // The key's own parser made the value.
    public <T> @Nullable T find(Key<T> key) {
        T value = (T) given.get(key.name());
        return value == null ? key.otherwise() : value;
    }

    public boolean isGiven(Key<?> key) {
        return given.containsKey(key.name());
    }

    boolean givesAnyOf(String group) {
        return given.keySet().stream().anyMatch(name -> name.startsWith(group));
    }

    /** Returns the release whose rules apply: today's, unless a record is being verified. */
    Release release() {
        return release;
    }

    /** Returns whether the rules that came with a release apply. They do, unless an older record is being verified. */
    public boolean hasRulesOf(Release since) {
        return !predates(since);
    }

    /** Returns whether a record from before a release is being verified. */
    public boolean predates(Release later) {
        return release.isBefore(later);
    }

    /** Returns whether a finding exists under these rules, and is not turned off. */
    public boolean isOn(Finding finding) {
        List<String> disabled = find(Keys.DISABLED);
        return hasRulesOf(finding.since()) && (disabled == null || !disabled.contains(finding.code()));
    }

    /** Returns the names of the controls of every analyte in the method, not only of this one. */
    public NamePatterns allControls() {
        return allControls;
    }

    public double confidence() {
        return get(Keys.CONFIDENCE);
    }

    public double alpha() {
        return get(Keys.ALPHA);
    }

    /** Returns the keys of the budget; null if there is to be none. */
    public @Nullable BudgetKeys uncertainty() {
        return budget;
    }

    public @Nullable Specification specification() {
        return specification;
    }

    public @Nullable RetentionWindow retentionTime() {
        Double at = find(Keys.RETENTION_TIME);
        return at == null ? null : new RetentionWindow(at, get(Keys.RETENTION_WINDOW));
    }
}
