@import org.quantlims.internal.web.http.Visit
@param Visit visit
<input type="hidden" name="token" value="${visit.login().token()}">
