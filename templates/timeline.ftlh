<#-- Draws a report.html.Timeline. The page needs timeline.css. -->
<#import "layout.ftlh" as layout>
<#import "locks.ftlh" as locks>

<#-- The rows get the ids ID-step-1, ID-step-2, ..., ID-retry-N where step N is sent again, and ID-end. -->
<#macro draw timeline id>
<#local columns = timeline.columns>
<#list timeline.deadlocks as panel><@locks.deadlock panel/></#list>
<div class="timeline-frame card<#if columns?size gt 4> scroll</#if>" style="--lanes:${timeline.sessions?size};--engines:${columns?size}">
<table class="timeline" role="table">
<thead role="rowgroup"><tr role="row">
  <th scope="col" class="lanes" role="columnheader"><span class="unseen">Step and session</span>
    <#list timeline.sessions as name><span class="lane-name" style="--lane:${name?index}" aria-hidden="true"><@layout.session name name?index/></span></#list>
  </th>
  <#list columns as column>
  <th scope="col" role="columnheader"<#if column.redundant> class="echo"</#if>>${column.heading} <span class="detail">${column.detail}</span></th>
  </#list>
</tr></thead>
<tbody role="rowgroup">
<#if timeline.setup?has_content>
<tr class="setup" role="row"><td colspan="${columns?size + 1}" role="cell">
  <details<#if timeline.setup?map(line -> line.sql)?join("")?length lte 300> open</#if>><summary>Set-up</summary><@statements timeline.setup/></details>
</td></tr>
</#if>
<#list timeline.rows as row>
<#if row.opensRetry>
<tr class="divider" role="row"><th colspan="${columns?size + 1}" scope="rowgroup" role="rowheader">${row.session} retries its transaction</th></tr>
</#if>
<tr role="row" class="s${row.lane % 8}<#if row.arrival> arrival</#if><#if isWide(row.cells)> stacked</#if>"<#if row.anchor??> id="${id}-${row.anchor}"</#if>>
  <th scope="row" class="lanes" role="rowheader">
    <#if row.arrival>
    <div class="step" style="--lane:${row.lane}">${row.session} gets the result of step ${row.step}</div>
    <#else>
    <span class="number">${row.step}</span>
    <div class="step" style="--lane:${row.lane}">
      <@layout.session row.session row.lane/>
      <div>
        <@statements row.sql/>
        <#list row.notes as note><p class="note">${note}</p></#list>
        <#if row.finding??><p><@layout.badge row.finding.tone>${row.first?then("first difference", row.finding.label)}</@></p></#if>
      </div>
    </div>
    </#if>
    <#list row.reasons as reason><p class="why"><b>${reason.label}:</b> ${reason.sentence}</p></#list>
  </th>
  <@cells row.cells columns/>
</tr>
</#list>
</tbody>
<#if timeline.tables?has_content || timeline.folded?has_content || timeline.checks?has_content>
<tbody class="ending" id="${id}-end" role="rowgroup">
<tr class="divider" role="row"><th colspan="${columns?size + 1}" scope="rowgroup" role="rowheader">In the end</th></tr>
<#list timeline.tables as table>
<tr role="row"<#if isWide(table.cells)> class="stacked"</#if>>
  <th scope="row" role="rowheader">Table <code>${table.name}</code>
    <#if table.finding??><@layout.badge table.finding.tone>${table.finding.label}</@></#if>
  </th>
  <@cells table.cells columns/>
</tr>
</#list>
<#if timeline.folded?has_content>
<tr class="setup" role="row"><td colspan="${columns?size + 1}" role="cell">
  <details class="folded"><summary>${timeline.folded?size} other tables, which no step touched</summary>
    <p class="small"><#list timeline.folded as table><code>${table.name}</code>&nbsp;(${table.size})<#sep>, </#list></p>
  </details>
</td></tr>
</#if>
<#list timeline.checks as row>
<tr role="row">
  <th scope="row" role="rowheader">${row.question}<p class="note">${row.explanation}</p><@statements row.sql/></th>
  <#list row.answers as answer>
  <td role="cell"<#if columns[answer?index].redundant> class="echo"</#if>><@checkAnswer answer/></td>
  </#list>
</tr>
</#list>
</tbody>
</#if>
</table>
</div>
<#list columns?filter(column -> column.redundant) as column>
<p class="echo-note quiet small">The column “${column.heading}” repeats PostgreSQL's, and is left out on a screen this narrow.</p>
</#list>
</#macro>

<#macro checkAnswer answer>
<#if answer.label?has_content><@layout.badge answer.tone>${answer.label}</@></#if>
<#if answer.reason?has_content><p class="reason">${answer.reason}</p></#if>
<#list answer.details>
<#if answer.details?size gt 3><details class="reason"><summary>${answer.details?size} reasons</summary></#if>
<ul class="evidence"><#items as detail><li>${detail}</li></#items></ul>
<#if answer.details?size gt 3></details></#if>
</#list>
</#macro>

<#macro statements lines>
<#list lines as line><div class="sql"><#if line.dialect??><span class="dialect">${line.dialect}</span> </#if><code>${line.sql}</code></div></#list>
</#macro>

<#-- Results too wide for their columns stand one below the other, each under its engine's name. -->
<#function isWide cells><#return cells?filter(cell -> (cell.result.rows.wide)!false)?has_content></#function>

<#macro cells cells columns>
<#local stacked = isWide(cells)>
<#list cells as cell>
<#local column = columns[cell?index]>
<td role="cell" class="${cell.finding???then('marked ' + cell.finding.tone, 'agrees')}${column.redundant?then(' echo', '')}"<#if column.tracks gt 0> style="--tracks:${column.tracks}"</#if>><#rt>
  <#list cell.bars as bar><i class="bar s${bar.lane % 8}${bar.above?then('', ' starts')}${bar.below?then('', ' ends')}" style="--track:${bar.track}"></i></#list><#t>
  <#if stacked && (cell.result?? || cell.delay??)><p class="engine">${column.heading}</p></#if><#t>
  <#if cell.delay??><p class="delay">${cell.delay}</p></#if><#t>
  <#if cell.result??><@result cell.result/></#if><#t>
  <#list cell.notices as notice><p class="notice">${notice}</p></#list><#t>
  <#if cell.filled??><p class="reason">sent as <code>${cell.filled}</code></p></#if><#t>
</td>
</#list>
</#macro>

<#macro result view>
<#if view.rows??>
<@rows view.rows/>
<#else>
<p class="is-${view.kind}"><#if view.kind == "failure"><span aria-hidden="true">✕</span><span class="unseen">Error:</span> </#if>${view.text}</p><#t>
<#if view.detail?has_content><p class="reason">${view.detail}</p></#if><#t>
</#if>
</#macro>

<#macro rows result>
<div class="scroll"><table class="rows"><tr><#list result.columns as column><th scope="col">${column}</th></#list></tr>
<#list result.shown as row><tr<#if row.odd> class="odd"</#if>><#list row.values as value><@field value/></#list></tr></#list>
</table></div>
<#if result.total gt result.shown?size><p class="reason">${result.shown?size} of ${result.total} rows shown</p></#if>
</#macro>

<#macro field value><#if value.text??><td<#if value.generated> class="generated" title="Generated: another run gives another value"</#if>>${value.text}</td><#else><td class="null">NULL</td></#if></#macro>
