@import gg.jte.Content
@import java.util.List
@param Visit visit
@param String title
@param Content content
<!DOCTYPE html>
<html lang="${visit.language().getLanguage()}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Quant</title>
<link rel="stylesheet" href="/style.css">
</head>
<body>
<a class="skip" href="#main">${visit.say("top.skip")}</a>
<header>
<a class="home" href="/"><strong>Quant</strong> ${visit.say("top.home")}</a>
@if(visit.login() != null)
<form action="/sample" role="search">
<input type="search" name="name" required placeholder="${visit.say("top.sample")}" aria-label="${visit.say("top.sample")}">
<button>${visit.say("top.find")}</button>
</form>
@endif
@if(visit.language().getLanguage().equals("ru"))
<a lang="en" href="${visit.inLanguage("en")}">English</a>
@else
<a lang="ru" href="${visit.inLanguage("ru")}">Русский</a>
@endif
@if(visit.login() != null)
<form method="post" action="/logout">
<input type="hidden" name="token" value="${visit.login().token()}">
<span>${visit.login().user()}</span>
<button>${visit.say("top.logout")}</button>
</form>
@endif
</header>
<main id="main">
!{List<String> news = visit.news();}
@if(!news.isEmpty())
<p class="notice" role="status">${visit.plain(String.join(" ", news))}</p>
@endif
${content}
</main>
</body>
</html>
