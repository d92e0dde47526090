@import org.quantlims.internal.service.account.UserRole
@import gg.jte.Content
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param String title
@param String kind = "plain"
@param Content content
<!DOCTYPE html>
<html lang="${visit.language().getLanguage()}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="htmx-config" content='{"allowEval":false,"allowScriptTags":false,"includeIndicatorStyles":false,"attributesToSettle":[],"defaultSettleDelay":0,"historyCacheSize":0,"refreshOnHistoryMiss":true,"scrollIntoViewOnBoost":false,"responseHandling":[{"code":"...","swap":true}]}'>
<base href="${visit.site().base()}">
<title>${title} · Quant</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="style.css">
<script src="script.js" defer></script>
</head>
<body hx-boost="true" hx-sync="this:drop" hx-history="false">
<div class="page ${kind}">
<header class="top">
<a class="skip" href="${visit.here()}#main" hx-boost="false">${visit.say("top.skip")}</a>
<a class="brand" href="./">Quant</a>
@if(visit.login() != null)
<nav aria-label="${visit.say("top.site")}"><a href="./">${visit.say("batches.title")}</a> <a href="quality">${visit.say("quality.title")}</a> <a href="audit">${visit.say("audit.title")}</a>@if(visit.may(UserRole.ADMIN)) <a href="users">${visit.say("users.title")}</a>@endif</nav>
<form action="sample" role="search">
<input type="search" name="name" required placeholder="${visit.say("top.search")}" aria-label="${visit.say("top.search")}">
</form>
@endif
@if(visit.language().getLanguage().equals("ru"))
<a lang="en" href="${visit.inLanguage("en")}" hx-boost="false">English</a>
@else
<a lang="ru" href="${visit.inLanguage("ru")}" hx-boost="false">Русский</a>
@endif
@if(visit.login() != null && !visit.site().isLocal())
<form method="post" action="logout" hx-boost="false">
@template.token(visit)
<a href="password" title="${visit.say("password.title")}">${visit.user()}</a> · <button class="quiet">${visit.say("top.logout")}</button>
</form>
@endif
</header>
<div id="notice" aria-live="polite" data-offline="${visit.say("top.offline")}">
!{String news = visit.news();}
@if(!news.isBlank())
<p class="toast done" role="status">${news}</p>
@endif
</div>
<main id="main" tabindex="-1">
${content}
</main>
</div>
</body>
</html>
