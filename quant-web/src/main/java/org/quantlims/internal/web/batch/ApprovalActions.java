package org.quantlims.internal.web.batch;

import jakarta.inject.Inject;
import java.io.IOException;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.Signing;
import org.quantlims.internal.web.http.Logins;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Signs a batch, for an approver who gives their password again. */
public final class ApprovalActions implements Screen {
    private final OpenBatches batches;
    private final Signing signing;
    private final Logins logins;

    @Inject
    ApprovalActions(OpenBatches batches, Signing signing, Logins logins) {
        this.batches = batches;
        this.signing = signing;
        this.logins = logins;
    }

    @Override
    public void addTo(Routes routes) {
        routes.post("/batch/{n}/approve", UserRole.APPROVER, this::approve);
    }

    private Reply approve(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        Signing.Obstacle obstacle = Signing.obstacle(open);
        if (obstacle != null) {
            throw Refusal.of(obstacle == Signing.Obstacle.SAME_PERSON ? 403 : 409, "obstacle." + obstacle);
        }
        if (!Signing.decisionsSha256(open.events()).equals(form.field("shown"))) {
            throw new BatchChangedException();
        }
        boolean passwordAsked = !form.site().isLocal();
        if (passwordAsked) {
            logins.confirm(form, form.field("password"));
        }
        signing.sign(open, form.say("approve.meaning"), passwordAsked);
        form.tell(Visit.WORDS.get("approve.done", open.latest().number()));
        return OpenBatches.back(form);
    }
}
