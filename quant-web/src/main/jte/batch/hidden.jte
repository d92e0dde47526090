@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@template.token(visit)
<input type="hidden" name="stamp" value="${open.stamp()}">
