<#-- The transactions of one file, two at a time: a report.explore.PairsView. -->
<#import "layout.ftlh" as layout>

<@layout.frame title=page.scenario.description.title styles=["explore.css"]>
<h1>${page.scenario.description.title}</h1>
<#if page.scenario.description.reading??><p class="quiet small" id="reading">${page.scenario.description.reading}</p></#if>
<@layout.warnings "This report is incomplete" page.incompleteReasons/>
<@layout.warnings "Warnings" page.warnings/>
<p>${page.summary}</p>

<h2 id="pairs">Which pairs go wrong</h2>
<div class="card scroll" tabindex="0" role="region" aria-labelledby="pairs"><table class="grid counts pairs">
  <thead><tr><th scope="col">Pair</th><#list page.headings as heading><th scope="col">${heading}</th></#list></tr></thead>
  <tbody>
  <#list page.lines as line>
  <tr>
    <th scope="row"><a href="${line.id}/index.html">${line.name}</a></th>
    <#list line.marks as mark><td><@layout.badge mark.tone>${mark.label}</@></td></#list>
  </tr>
  </#list>
  </tbody>
</table></div>

<h2>The transactions</h2>
<dl class="facts legend"><#list page.legend as each><dt>${each.name}</dt><dd>${each.statements}</dd></#list></dl>

<h2 id="script">The script</h2>
<@layout.copyable page.scenario.source/>
</@layout.frame>
