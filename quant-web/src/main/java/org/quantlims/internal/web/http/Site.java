package org.quantlims.internal.web.http;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.quantlims.internal.service.account.Tokens;
import org.quantlims.internal.service.config.WorkbenchConfig;

/**
 * Where the workbench is served, and to whom.
 *
 * @param base the path that all pages lie under, with a slash at each end
 */
public record Site(WorkbenchConfig settings, String base) {
    /** Returns a lab's site, whose users log in with passwords. */
    public static Site ofLab(WorkbenchConfig settings) {
        return new Site(settings, "/");
    }

    /**
     * Returns the site of {@code quant open}. A browser sends a cookie to every port of a host, but only for the cookie's path.
     * So the pages lie under a path that no other program on this machine can guess.
     */
    public static Site local(int port, Locale language) {
        return new Site(
                new WorkbenchConfig(
                        "127.0.0.1", port, Set.of("127.0.0.1", "localhost"), null, List.of(), null, language),
                "/" + Tokens.next().substring(0, 24) + "/");
    }

    public boolean isLocal() {
        return !base.equals("/");
    }
}
