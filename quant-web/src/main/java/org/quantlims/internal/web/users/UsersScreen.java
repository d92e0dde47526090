package org.quantlims.internal.web.users;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.web.http.Logins;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Site;
import org.quantlims.internal.web.http.Visit;

/** Lets users change their own password, and an administrator add users, remove them and give them roles. */
public final class UsersScreen implements Screen {
    private final Site site;
    private final Accounts accounts;
    private final Logins logins;

    @Inject
    UsersScreen(Site site, Accounts accounts, Logins logins) {
        this.site = site;
        this.accounts = accounts;
        this.logins = logins;
    }

    @Override
    public void addTo(Routes routes) {
        if (!site.isLocal()) {
            routes.get("/password", visit -> Reply.page("users/password", visit))
                    .post("/password", UserRole.VIEWER, this::changePassword)
                    .get("/users", UserRole.ADMIN, this::show)
                    .post("/users/add", UserRole.ADMIN, this::add)
                    .post("/users/change", UserRole.ADMIN, this::change);
        }
    }

    private Reply changePassword(Visit form) throws IOException {
        logins.confirm(form, form.field("password"));
        if (!form.field("fresh").equals(form.field("again"))) {
            throw Refusal.of(400, "password.differs");
        }
        accounts.changePassword(form.user(), newPassword(form));
        return Reply.redirect(form, "login");
    }

    private Reply show(Visit visit) throws IOException {
        Map<String, UserRole> users = new LinkedHashMap<>();
        for (String name : accounts.names()) {
            users.put(name, accounts.roleOf(name));
        }
        return Reply.page("users/users", visit, "users", users);
    }

    private Reply add(Visit form) throws IOException {
        String name = form.field("name").strip();
        if (!Accounts.isName(name) || accounts.find(name) != null) {
            throw Refusal.of(400, "users.badName");
        }
        accounts.add(name, newPassword(form), role(form), form.user());
        form.tell(Visit.WORDS.get("users.added", name));
        return Reply.redirect(form, "users");
    }

    private Reply change(Visit form) throws IOException {
        String name = form.field("name");
        if (accounts.find(name) == null) {
            throw new BatchChangedException();
        }
        // So the lab is never left without an administrator.
        if (Accounts.key(name).equals(Accounts.key(form.user()))) {
            throw Refusal.of(400, "users.notSelf");
        }
        if (form.field("remove").isEmpty()) {
            accounts.setRole(name, role(form), form.user());
        } else {
            accounts.remove(name, form.user());
        }
        form.tell(Visit.WORDS.get("users.changed", name));
        return Reply.redirect(form, "users");
    }

    private static UserRole role(Visit form) {
        return Stream.of(UserRole.values())
                .filter(role -> role.key().equals(form.field("role")))
                .findFirst()
                .orElseThrow(Refusal::malformed);
    }

    private static String newPassword(Visit form) {
        String password = form.field("fresh");
        int length = password.codePointCount(0, password.length());
        if (length < Accounts.SHORTEST_PASSWORD || length > Accounts.LONGEST_PASSWORD) {
            throw Refusal.of(400, "password.length", Accounts.SHORTEST_PASSWORD, Accounts.LONGEST_PASSWORD);
        }
        return password;
    }
}
