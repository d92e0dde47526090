@import org.quantlims.internal.service.account.UserRole
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param UserRole chosen
@param String label
<select name="role" aria-label="${label}">
@for(UserRole role : UserRole.values())<option value="${role.key()}" selected="${role == chosen}">${visit.say("userRole." + role.key())}</option>@endfor
</select>
