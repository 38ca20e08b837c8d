<#-- What a load cost: a report.stress.StressView. -->
<#import "layout.ftlh" as layout>

<#-- The classes that give a curve its colour and its dashes, so that it reads without colour. -->
<#function look series><#return "s${series % 8} d${series % 4}"></#function>
<#macro swatch series><svg class="swatch ${look(series)}" aria-hidden="true"><line x1="0" y1="50%" x2="100%" y2="50%"/></svg></#macro>

<#-- Positions are percentages, so that the plot follows the page's width and its text stays as large. -->
<#macro curves chart clients>
<svg class="plot" role="img" aria-label="${chart.title}, by the number of clients. The table below has the figures.">
  <#list chart.grid as tick>
  <line class="rule" x1="0" x2="100%" y1="${100 - tick.position}%" y2="${100 - tick.position}%"/>
  <text x="-6" y="${100 - tick.position}%" dy="4" text-anchor="end">${tick.label}</text>
  </#list>
  <#list clients as tick><text x="${tick.position}%" y="100%" dy="18" text-anchor="middle">${tick.label}</text></#list>
  <text x="50%" y="100%" dy="34" text-anchor="middle">clients</text>
  <#list chart.curves as curve>
  <g class="${look(curve.series)}">
    <#list curve.points as point>
    <#if point?has_next><#assign next = curve.points[point?counter]><line x1="${point.x}%" y1="${100 - point.y}%" x2="${next.x}%" y2="${100 - next.y}%"/></#if>
    <svg x="${point.x}%" y="${100 - point.y}%">
      <title>${curve.label}, ${point.clients} at once: ${point.value}</title>
      <#if point.broken><path class="cross" d="M-5-5 5 5M-5 5 5-5"/><#else><circle r="4"/></#if>
    </svg>
    </#list>
  </g>
  </#list>
</svg>
</#macro>

<#macro bars chart>
<dl class="bars">
  <#list chart.curves as curve><#list curve.points as point>
  <div class="${look(curve.series)}">
    <dt>${curve.label}<#if point.broken> <span class="broken" title="The invariant was broken">✕</span></#if></dt>
    <dd>${point.value}<span class="bar" style="width: ${point.y}%"></span></dd>
  </div>
  </#list></#list>
</dl>
</#macro>

<@layout.frame title=page.title styles=["stress.css"]>
<h1>${page.title}</h1>
<p class="quiet small">Clients ran <#list page.scenarios as scenario><code>${scenario.name}</code><#sep>, </#list> over and over. ${page.method}</p>
<@layout.warnings "This report is incomplete" page.incompleteReasons/>
<#list page.summaries as summary><div class="callout summary ${summary.tone}"><p>${summary.text}</p></div></#list>
<@layout.warnings "Warnings" page.warnings/>
<#list page.conditions><ul class="quiet small conditions"><#items as condition><li>${condition}</li></#items></ul></#list>

<#list page.sections as section>
<#assign clients = section.charts.clients curved = (clients?size gt 1)>
<h2 id="engine-${section?counter}">${section.name}</h2>
<p class="legend small">
  <#if curved><#list section.charts.charts[0].curves as curve><span><@swatch curve.series/> ${curve.label}</span> </#list>
  <#else><span>With ${clients[0].label} client<#if clients[0].label != "1">s</#if></span> </#if>
  <#if section.rows?filter(row -> row.invariant.tone == "bad")?has_content><span><span class="broken">✕</span> the invariant was broken</span></#if>
</p>
<div class="charts">
  <#list section.charts.charts as chart>
  <figure class="card"><figcaption>${chart.title}</figcaption><#if curved><@curves chart clients/><#else><@bars chart/></#if></figure>
  </#list>
</div>
<div class="card scroll" tabindex="0" role="region" aria-labelledby="engine-${section?counter}"><table class="grid measurements">
  <thead><tr>
    <th scope="col">${page.labelHeading}</th><th scope="col" class="figure">Clients</th><th scope="col" class="figure">Commits a second</th><th scope="col">Invariant</th>
    <th scope="col" class="figure">Committed</th><th scope="col" class="figure">Failed</th><th scope="col">Failures by kind</th><th scope="col" class="figure">Retries</th>
    <#list ["p50", "p95", "p99"] as name><th scope="col" class="figure">${name} in ms</th></#list>
  </tr></thead>
  <tbody>
  <#list section.rows as row>
  <tr>
    <th scope="row"><#if curved><@swatch row.series/> </#if>${row.label}</th>
    <td class="figure">${row.clients}</td><td class="figure"><strong>${row.perSecond}</strong></td>
    <td><#if row.invariant.tone == "same"><span class="quiet">${row.invariant.text}</span><#else><@layout.badge row.invariant.tone>${row.invariant.text}</@></#if></td>
    <td class="figure">${row.committed}</td><td class="figure">${row.failureRate}</td>
    <td><#list row.failures as failure>${failure}<#sep><br></#list></td><td class="figure">${row.retries}</td>
    <#list row.latencies as latency><td class="figure">${latency}</td></#list>
  </tr>
  </#list>
  </tbody>
</table></div>
</#list>

<h2 id="method">How to read the figures</h2>
<p>Each client picks a session of the script, runs its steps without a pause, and picks again. A statement outside <code>BEGIN</code> is a transaction of its own. An attempt that fails counts as failed even if it is retried. Latency runs from a committed transaction's first statement to its commit, retries included. The reference engine has no real clock, and is left out.</p>

<h2 id="script">The script<#if page.scenarios?size gt 1>s</#if></h2>
<#list page.scenarios as scenario>
<#if page.scenarios?size gt 1><h3>${scenario.name}</h3></#if>
<@layout.copyable scenario.source/>
</#list>
</@layout.frame>
