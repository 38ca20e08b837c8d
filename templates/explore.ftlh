<#-- Every order of one scenario: a report.explore.ExploreView. -->
<#import "layout.ftlh" as layout>
<#import "timeline.ftlh" as timeline>
<#import "translation.ftlh" as translation>
<#assign rows = page.rows sessions = page.sessions>

<#macro order names><span class="order"><#list names as name><@layout.session name sessions?seq_index_of(name)/> </#list></span></#macro>

<#macro sentences list>
<#list list as sentence><div class="callout ${sentence.tone}"><p>${sentence.text}</p></div></#list>
</#macro>

<#macro outcomes listing id>
<#list listing.shown as outcome>
<div class="outcome card">
  <p class="marks"><strong>${outcome.orders}</strong><#list outcome.marks as mark> <@layout.badge mark.tone>${mark.label}</@></#list></p>
  <#if outcome.undecidedReason??><p class="quiet small">${outcome.undecidedReason}</p></#if>
  <#list outcome.facts>
  <dl class="facts"><#items as fact><dt>${fact.subject}</dt><dd>${fact.value}</dd></#items></dl>
  </#list>
  <details>
    <summary>The simplest: <@order outcome.example/></summary>
    <@timeline.draw outcome.timeline id + "-" + outcome?counter/>
  </details>
</div>
</#list>
<#if listing.more gt 0><p class="quiet">${listing.more} more are not shown.</p></#if>
</#macro>

<@layout.frame title=page.scenario.description.title styles=["timeline.css", "explore.css"] + page.translations?has_content?then(["translation.css"], [])>
<h1>${page.scenario.description.title}</h1>
<p class="quiet small">Every order of <code>${page.scenario.name}</code> on ${page.engines?join(", ")}</p>
<#if page.scenario.description.reading??><p class="quiet small" id="reading">${page.scenario.description.reading}</p></#if>
<@layout.warnings "This report is incomplete" page.incompleteReasons/>
<@layout.warnings "Warnings" page.warnings/>
<@sentences page.safety/>
<@layout.warnings "Timing can matter" page.races "race"/>

<h2 id="counts">How many orders go wrong</h2>
<p class="quiet">${page.scope}</p>
<div class="card scroll" tabindex="0" role="region" aria-labelledby="counts"><table class="grid counts">
  <thead><tr><th scope="col">Engine</th><th scope="col">Level</th><th scope="col">Result</th><#list page.headings as heading><th scope="col" class="figure">${heading}</th></#list></tr></thead>
  <tbody>
  <#list rows as row>
  <tr>
    <th scope="row">${row.engine}</th>
    <td><#if row.outcomes.shown?has_content><a href="#${row.id}">${row.level}</a><#else>${row.level}</#if></td>
    <td><@layout.badge row.mark.tone>${row.mark.label}</@></td>
    <#list row.cells as cell><td class="figure ${cell.tone}">${cell.text}</td></#list>
  </tr>
  </#list>
  </tbody>
</table></div>
<p class="quiet small">One run can stand for many orders, which differ only in steps that were seen to commute.<#list page.unreduced as why> ${why}</#list></p>

<#list page.migrations as migration>
<#assign suffix = migration?is_first?then("", migration?counter)>
<h2 id="move${suffix}">${migration.heading}</h2>
<@sentences migration.sentences/>
<#if migration.added.shown?has_content><h3>New after the move</h3><@outcomes migration.added "new${suffix}"/></#if>
<#if migration.vanished.shown?has_content><h3>Gone after the move</h3><@outcomes migration.vanished "gone${suffix}"/></#if>
</#list>

<#if page.compared>
<h2 id="parting">Where the engines part</h2>
<#if page.divergence??>
<#assign divergence = page.divergence>
<p>The simplest such order, ${divergence.level}: <@order divergence.example/></p>
<div class="callout data"><#list divergence.sentences as sentence><p>${sentence}</p></#list></div>
<p><a href="parting.html">See it side by side</a>, or run <a href="parting.sql">parting.sql</a> with <code>isodiff run</code>.</p>
<#else>
<p>No order was found at which the engines part.</p>
</#if>
</#if>

<h2>The outcomes</h2>
<p class="quiet">Orders that give the same results and final tables are one outcome. Each shows its errors, the results that vary between outcomes, and the final tables.</p>
<#list rows?filter(row -> row.outcomes.shown?has_content) as row>
<h3 id="${row.id}">${row.engine}, ${row.level} <@layout.badge row.mark.tone>${row.mark.label}</@></h3>
<@outcomes row.outcomes row.id/>
</#list>

<h2 id="script">The script</h2>
<@layout.copyable page.scenario.source/>
<@translation.draw page.translations/>
</@layout.frame>
