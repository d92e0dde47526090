package org.quantlims.internal.service.policy;

import java.util.EnumSet;
import java.util.Locale;

/** Why a result is held, apart from its flags. The store keeps the constant's name. */
public enum HoldReason {
    /** The LIMS has a value that its batch no longer gives. */
    WITHDRAWAL(""),
    FAILED(""),
    UNNAMED(""),
    /** The analyte has no code, or shares one. */
    NO_CODE(""),
    OTHER_UNIT(""),
    /** The receiver cannot carry it. */
    BY_HAND(""),
    /** The sample is given to two patients or orders. */
    OTHER_PATIENT(""),
    /** The export gave no result to send. The item stands for the whole export. */
    NOTHING_TO_SEND(""),
    /** Its batch has not been signed. Only the signature lifts this. */
    APPROVAL(""),
    /** A person has changed the result in the LIMS. */
    CHANGED_IN_LIMS(""),
    STALE_SHEET("its sheet is misnamed, or may have been meant for an earlier export of the same name"),
    BOUND_OVER_VALUE("it is a bound, and would replace a result that says more"),
    EARLIER_ACQUISITION("it was injected before the result that it would replace"),
    OLD_CONTENT("it comes from content that has been here before, or that a later batch has replaced"),
    CORRECTION("it is a correction, and this delivery holds them"),
    RECALLED("the message that was to bring it was stopped, since that batch came again or was changed"),
    RESTORED(
            "this or a later result may have gone already, from another service or before the state was restored; look in the LIMS"),
    CUT_SHORT("it depends on the last cell of a file that has no final line end, and whose copy may have stalled"),
    ORDER_UNKNOWN("another export has another result for it, and nothing tells which of the two is the later"),
    UNIT_CHANGED("its unit is not the one that was last sent for this analyte"),
    DISMISSED_ELSEWHERE("a person dismissed or withdrew this result at another destination"),
    CONTROL_RULE("a control of its analyte breaks a rule, together with those of earlier runs"),
    REVISED("a revision of its batch changed it"),
    EDITED_BEFORE("its export was edited after it came before, and this result lacks those edits"),
    UPLOADED("it was uploaded, and nothing of an upload goes until a person releases it"),
    /** The LIMS does not know the sample. */
    NO_ORDER(""),
    /** The sample has orders, but not for this test. Nobody need do anything. */
    NOT_ORDERED(""),
    ORDER_CANCELLED(""),
    /** The LIMS is still to be asked. Nobody need do anything. */
    ORDERS_AWAITED("");

    private final String words;

    HoldReason(String words) {
        this.words = words;
    }

    /** Returns the words for a doubt. The other reasons get theirs from the result. */
    public String words() {
        return words;
    }

    /** Returns whether a person can settle it by releasing the result. */
    public boolean isDoubt() {
        return !words.isEmpty();
    }

    /** Returns whether it leaves open that another batch's result is the one that is meant. */
    public boolean questionsBatch() {
        return EnumSet.of(
                        STALE_SHEET,
                        EARLIER_ACQUISITION,
                        OLD_CONTENT,
                        RECALLED,
                        CUT_SHORT,
                        ORDER_UNKNOWN,
                        EDITED_BEFORE,
                        UPLOADED)
                .contains(this);
    }

    /** Returns whether an answer of the LIMS can lift it, so that the service goes on asking. */
    public boolean lacksOrder() {
        return this == NO_ORDER || this == NOT_ORDERED || this == ORDER_CANCELLED || this == ORDERS_AWAITED;
    }

    /** Returns whether a release of many results passes it over, unless the person names it. */
    public boolean mustBeNamed() {
        return this == DISMISSED_ELSEWHERE || this == ORDER_UNKNOWN;
    }

    /** Returns whether it is a matter of one destination, so that giving the item up says nothing against the value. */
    public boolean concernsOneDestination() {
        return EnumSet.of(
                        WITHDRAWAL,
                        NO_CODE,
                        OTHER_UNIT,
                        BY_HAND,
                        NOTHING_TO_SEND,
                        CHANGED_IN_LIMS,
                        NO_ORDER,
                        NOT_ORDERED,
                        ORDER_CANCELLED)
                .contains(this);
    }

    /** Returns the name in listings, and for {@code --flag}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
