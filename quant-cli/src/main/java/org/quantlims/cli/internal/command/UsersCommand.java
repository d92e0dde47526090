package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.StateFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The accounts of the workbench. All of it works while the service runs. */
@Command(
        name = "users",
        description = "Add, remove or list the users of the workbench, or change a role.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            UsersCommand.Add.class,
            UsersCommand.SetRole.class,
            UsersCommand.Remove.class,
            UsersCommand.ListUsers.class
        },
        footer = {"", "Examples:", "  quant users add service.yaml analyst", "  quant users list service.yaml"})
public final class UsersCommand extends CommandGroup {
    abstract static class OnAccounts extends StateCommand {
        OnAccounts(Tools tools) {
            super(tools);
        }

        @Override
        int run(ServiceConfig config) throws IOException {
            try (OpenService service = tools.opener().forReading(config)) {
                read(service.get(Accounts.class), config);
            }
            write(config);
            if (config.review() == null) {
                tools.console()
                        .err()
                        .println(
                                "quant: The workbench is off. To turn it on, add \"review: {port: 8750}\" to the configuration.");
            }
            return ExitCode.DONE;
        }

        /** Does all that needs no change, so that a command which is refused makes no state. */
        abstract void read(Accounts accounts, ServiceConfig config) throws IOException;

        void write(ServiceConfig config) throws IOException {}
    }

    abstract static class ChangesAccounts extends OnAccounts {
        ChangesAccounts(Tools tools) {
            super(tools);
        }

        @Override
        void write(ServiceConfig config) throws IOException {
            try (OpenService service = tools.opener().forWriting(config)) {
                apply(service.get(Accounts.class));
            }
        }

        abstract void apply(Accounts accounts) throws IOException;
    }

    @Command(
            name = "add",
            description = "Add a user. The password is asked for, or is the first line of standard input.")
    static final class Add extends ChangesAccounts {
        private String password = "";

        @Parameters(
                index = "1",
                paramLabel = "NAME",
                description = "The name to log in with, which the journal records.")
        private String name = "";

        @Option(
                names = "--role",
                paramLabel = "ROLE",
                description =
                        "viewer, analyst, approver or admin; by default the role that the name had before, or else approver.")
        private @Nullable UserRole role;

        @Inject
        Add(Tools tools) {
            super(tools);
        }

        @Override
        void read(Accounts accounts, ServiceConfig config) throws IOException {
            new StateFolder(config.state()).checkOwner();
            accounts.checkNew(name);
            password = PasswordPrompt.ask(name);
            Accounts.checkPassword(password);
        }

        @Override
        void apply(Accounts accounts) throws IOException {
            accounts.add(name, password, role, person());
            tools.console()
                    .print(name + " can log in, as " + accounts.roleOf(name).key() + ".\n");
        }
    }

    @Command(name = "role", description = "Give a user another role, which holds at once.")
    static final class SetRole extends ChangesAccounts {
        @Parameters(index = "1", paramLabel = "NAME", description = "The user.")
        private String name = "";

        @Parameters(index = "2", paramLabel = "ROLE", description = "viewer, analyst, approver or admin.")
        private UserRole role = UserRole.VIEWER;

        @Inject
        SetRole(Tools tools) {
            super(tools);
        }

        @Override
        void read(Accounts accounts, ServiceConfig config) throws IOException {
            accounts.existing(name);
        }

        @Override
        void apply(Accounts accounts) throws IOException {
            accounts.setRole(name, role, person());
            tools.console().print(Printable.of(name) + " is now " + role.key() + ".\n");
        }
    }

    @Command(
            name = "remove",
            description = "Remove a user, who is logged out at once. The journal keeps their decisions.")
    static final class Remove extends ChangesAccounts {
        @Parameters(index = "1", paramLabel = "NAME", description = "The user.")
        private String name = "";

        @Inject
        Remove(Tools tools) {
            super(tools);
        }

        @Override
        void read(Accounts accounts, ServiceConfig config) throws IOException {
            accounts.existing(name);
        }

        @Override
        void apply(Accounts accounts) throws IOException {
            accounts.remove(name, person());
            tools.console().print(Printable.of(name) + " is removed.\n");
        }
    }

    @Command(name = "list", description = "List the users, one a line.")
    static final class ListUsers extends OnAccounts {
        @Inject
        ListUsers(Tools tools) {
            super(tools);
        }

        @Override
        void read(Accounts accounts, ServiceConfig config) throws IOException {
            List<String> names = accounts.names();
            for (String name : names) {
                tools.console().print(name + "\n");
            }
            if (names.isEmpty()) {
                tools.console().err().println("There are no users.");
            }
        }
    }
}
