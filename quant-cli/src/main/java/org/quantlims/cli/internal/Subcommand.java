package org.quantlims.cli.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.command.AuditCommand;
import org.quantlims.cli.internal.command.BackupCommand;
import org.quantlims.cli.internal.command.BatchesCommand;
import org.quantlims.cli.internal.command.BudgetCommand;
import org.quantlims.cli.internal.command.CompareCommand;
import org.quantlims.cli.internal.command.DoctorCommand;
import org.quantlims.cli.internal.command.InitCommand;
import org.quantlims.cli.internal.command.OpenCommand;
import org.quantlims.cli.internal.command.OutboxCommand;
import org.quantlims.cli.internal.command.PeaksCommand;
import org.quantlims.cli.internal.command.PlanCommand;
import org.quantlims.cli.internal.command.PluginsCommand;
import org.quantlims.cli.internal.command.RestoreCommand;
import org.quantlims.cli.internal.command.RunCommand;
import org.quantlims.cli.internal.command.ServiceCommand;
import org.quantlims.cli.internal.command.StatsCommand;
import org.quantlims.cli.internal.command.StatusCommand;
import org.quantlims.cli.internal.command.UsersCommand;
import org.quantlims.cli.internal.command.ValidateCommand;
import org.quantlims.cli.internal.command.VerifyCommand;
import org.quantlims.cli.internal.command.WatchCommand;
import org.quantlims.cli.internal.labkey.LabKeyCommand;
import org.quantlims.cli.internal.selftest.SelftestCommand;
import picocli.CommandLine.Help;

/** The commands, in the order and the groups in which {@code quant --help} lists them. */
enum Subcommand {
    OPEN(Group.ANALYST, OpenCommand.class),
    RUN(Group.ANALYST, RunCommand.class),
    INIT(Group.ANALYST, InitCommand.class),
    PEAKS(Group.ANALYST, PeaksCommand.class),
    PLAN(Group.ANALYST, PlanCommand.class),
    STATS(Group.ANALYST, StatsCommand.class),
    BUDGET(Group.ANALYST, BudgetCommand.class),
    VERIFY(Group.REVIEWER, VerifyCommand.class),
    COMPARE(Group.REVIEWER, CompareCommand.class),
    VALIDATE(Group.REVIEWER, ValidateCommand.class),
    SELFTEST(Group.ADMINISTRATOR, SelftestCommand.class),
    DOCTOR(Group.ADMINISTRATOR, DoctorCommand.class),
    SERVICE(Group.ADMINISTRATOR, ServiceCommand.class),
    WATCH(Group.ADMINISTRATOR, WatchCommand.class),
    STATUS(Group.ADMINISTRATOR, StatusCommand.class),
    BATCHES(Group.ADMINISTRATOR, BatchesCommand.class),
    OUTBOX(Group.ADMINISTRATOR, OutboxCommand.class),
    USERS(Group.ADMINISTRATOR, UsersCommand.class),
    AUDIT(Group.ADMINISTRATOR, AuditCommand.class),
    BACKUP(Group.ADMINISTRATOR, BackupCommand.class),
    RESTORE(Group.ADMINISTRATOR, RestoreCommand.class),
    PLUGINS(Group.DEVELOPER, PluginsCommand.class),
    LABKEY(Group.DEVELOPER, LabKeyCommand.class);

    private enum Group {
        ANALYST("For analysts"),
        REVIEWER("For reviewers"),
        ADMINISTRATOR("For administrators"),
        DEVELOPER("For developers and other programs");

        private final String heading;

        Group(String heading) {
            this.heading = heading;
        }
    }

    private final Group group;
    private final Class<?> type;

    Subcommand(Group group, Class<?> type) {
        this.group = group;
        this.type = type;
    }

    static @Nullable Subcommand named(String word) {
        for (Subcommand command : values()) {
            if (command.word().equals(word)) {
                return command;
            }
        }
        return null;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Class<?> type() {
        return type;
    }

    /** Returns the help's list of commands, under a heading for each kind of reader. */
    static String listByReader(Help help) {
        StringBuilder text = new StringBuilder();
        for (Group group : Group.values()) {
            Map<String, Help> commands = new LinkedHashMap<>();
            for (Subcommand command : values()) {
                if (command.group == group) {
                    commands.put(command.word(), help.subcommands().get(command.word()));
                }
            }
            text.append(help.createHeading("%n%s:%n", group.heading)).append(help.commandList(commands));
        }
        return text.toString();
    }
}
