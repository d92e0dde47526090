@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
<!DOCTYPE html>
<html lang="${visit.language().getLanguage()}">
<head><meta charset="utf-8"><title>${visit.say("decisions.title")}</title>
<style>body { font: 14px sans-serif; } td, th { padding: 2px 8px; text-align: left; vertical-align: top; }</style></head>
<body>
<h1>${visit.plain(open.batch().name())}</h1>
@template.batch.decisions(visit, open)
</body>
</html>
