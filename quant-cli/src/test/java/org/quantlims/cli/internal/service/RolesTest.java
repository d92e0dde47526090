package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.account.QuickAccounts;

/** Each role against every route, and the management of users. */
class RolesTest {
    /** Every route that needs another role than a viewer's for a page, or an analyst's for a form. */
    private static final Map<String, String> EXCEPTIONS = Map.of(
            "POST password",
            "viewer",
            "POST batch/1/approve",
            "approver",
            "POST batch/1/keep",
            "approver",
            "GET users",
            "admin",
            "POST users/add",
            "admin",
            "POST users/change",
            "admin");

    private static final List<String> ROLES = List.of("viewer", "analyst", "approver", "admin");

    @TempDir
    Path folder;

    @AutoClose
    private ReviewSite review;

    @BeforeEach
    void start() throws IOException {
        review = new ReviewSite(folder, "", Site.ROWS);
        review.take("a.csv", "S1", Site.TOO_HIGH);
    }

    private void give(String user, String role) {
        assertThat(Cli.run("users", "role", review.site.config, user, role).exit())
                .isZero();
    }

    @Test
    void eachRoleIsRefusedWhatItMayNotDoAtOnceOnAnOpenLogin() throws IOException {
        WorkbenchUser user = review.user("first");
        Map<String, String> bare = user.open("").form("logout");
        for (String role : ROLES) {
            give("first", role);
            for (String method : List.of("GET", "POST")) {
                for (String link : review.links(method)) {
                    String least =
                            EXCEPTIONS.getOrDefault(method + " " + link, method.equals("GET") ? "viewer" : "analyst");
                    Visitor.Page page = method.equals("GET")
                            ? user.visitor().get("/" + link)
                            : user.visitor().post("/" + link, bare);
                    assertThat(page.status() == 403)
                            .as("%s: %s %s is refused", role, method, link)
                            .isEqualTo(ROLES.indexOf(role) < ROLES.indexOf(least));
                    assertThat(page.status()).as("%s %s", method, link).isLessThan(500);
                }
            }
        }
        assertThat(review.site.held()).hasSize(1);
    }

    @Test
    void aViewerIsOfferedNothingToPress() throws IOException {
        give("first", "viewer");
        WorkbenchUser user = review.user("first");
        assertThat(user.open("").body()).doesNotContain("id=\"upload\"");
        assertThat(user.open("batch/1").body()).doesNotContain("/decide", "/discard", "id=\"approve\"");
        assertThat(user.visitor()
                        .postFiles("/upload", user.open("").form("logout"), "b.csv", Site.CURVE)
                        .status())
                .isEqualTo(403);
    }

    @Test
    void anAdministratorManagesOthersAndAUserWhoIsAddedAgainKeepsTheRole() throws IOException {
        give("first", "admin");
        WorkbenchUser admin = review.user("first");
        admin.press(admin.open("users"), "users/change", "role", "viewer");
        admin.press(admin.open("users"), "users/change", "role", "viewer", "remove", "yes");
        assertThat(review.visitor().logIn("second", ReviewSite.PASSWORD).status())
                .isEqualTo(401);
        assertThat(admin.submit(
                                admin.open("users"),
                                "users/add",
                                "name",
                                "<b>",
                                "fresh",
                                ReviewSite.PASSWORD,
                                "role",
                                "admin")
                        .status())
                .isEqualTo(400);
        QuickAccounts.add(folder.resolve("state"), "Second", ReviewSite.PASSWORD);
        assertThat(review.user("second").open("password").text()).contains("Second · viewer");
        assertThat(admin.submit(admin.open("users"), "users/change", "name", "FIRST", "role", "viewer")
                        .status())
                .isEqualTo(400);
        assertThat(review.site.journal("role-changed").get(1).toString())
                .contains("\"before\":\"approver\",\"after\":\"viewer\",\"person\":\"first\"");
    }

    @Test
    void aUserChangesTheirOwnPasswordWhichNoEntryHolds() throws IOException {
        WorkbenchUser user = review.user("first");
        Visitor.Page form = user.open("password");
        assertThat(user.submit(
                                form,
                                "id=\"old\"",
                                "password",
                                "not the one",
                                "fresh",
                                "battery staple",
                                "again",
                                "battery staple")
                        .status())
                .isEqualTo(401);
        assertThat(user.submit(
                                form,
                                "id=\"old\"",
                                "password",
                                ReviewSite.PASSWORD,
                                "fresh",
                                "battery staple",
                                "again",
                                "battery staple")
                        .status())
                .isEqualTo(303);
        assertThat(user.visitor().get("/").status()).isEqualTo(303);
        assertThat(review.visitor().logIn("first", ReviewSite.PASSWORD).status())
                .isEqualTo(401);
        assertThat(user.visitor().logIn("first", "battery staple").status()).isEqualTo(303);
        assertThat(user.open("audit/csv").body())
                .contains("password-changed", "login-failed")
                .doesNotContain("battery", "horse", "not the one", "PBKDF2");
    }

    @Test
    void valuesOfAChangedMethodNeedAnApproverToReleaseThem() throws IOException {
        review.take("b.csv", "S2", 50_000);
        give("first", "analyst");
        WorkbenchUser analyst = review.user("first");
        review.edit("first", 2, null, "unit: ng/mL\nreport: {digits: 2}\n");
        analyst.save(2, "rounding");
        assertThat(analyst.submit(analyst.hold(2, "revised"), "value=\"revised\"", "decision", "release", "reason", "x")
                        .status())
                .isEqualTo(403);
        review.user("second").decideHold(2, "revised", "release");
        assertThat(review.site.items("pending")).hasSize(1);
    }
}
