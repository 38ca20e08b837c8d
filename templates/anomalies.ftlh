<#-- Draws a report.html.AnomalyGrid. Its styles are in front.css. -->
<#assign looks = {
  "PREVENTED": {"tone": "good", "sign": "✓", "word": "prevented"},
  "OCCURS": {"tone": "bad", "sign": "✕", "word": "occurs"},
  "OCCURS_WHEN_WRITING": {"tone": "warn", "sign": "◐", "word": "if it writes"},
  "UNKNOWN": {"tone": "unknown", "sign": "?", "word": "unknown"}
}>

<#macro draw grid>
<h2>Which anomalies occur</h2>
<p class="quiet">Each cell comes from a run, and links to it. “If it writes”: only read-only transactions are safe.</p>
<p class="legend small" aria-hidden="true"><#list looks?values[0..2] as look><span class="${look.tone}">${look.sign} ${look.word}</span> </#list></p>
<div class="card scroll" tabindex="0" role="region" aria-label="Anomalies by engine and level">
<table class="anomalies">
<thead>
<tr><th scope="col" rowspan="2" class="name">Anomaly</th>
  <#list grid.groups as group><th scope="colgroup" colspan="${group.settings?size}" class="engine edge">${group.engine} <span class="quiet">${group.version}</span></th></#list>
</tr>
<tr><#list grid.groups as group><#list group.settings as setting>
  <th scope="col" class="level${setting?is_first?then(' edge', '')}${setting.isDefault?then(' default', '')}"><div>${setting.level.words}<#if setting.isDefault> <b>default</b></#if></div></th>
</#list></#list></tr>
</thead>
<tbody>
<#list grid.rows as row>
<tr><th scope="row" class="name">${row.name.words} <span class="code">${row.name.code}</span> <span class="meaning">${row.name.meaning}</span></th>
  <#list row.groups as cells><#list cells as cell>
  <#local look = looks[cell.status.name]>
  <td class="${look.tone}${cell?is_first?then(' edge', '')}${cell.setting.isDefault?then(' default', '')}"><a<#if cell.link??> href="${cell.link}"</#if>><span aria-hidden="true">${look.sign}</span> <span class="word">${look.word}</span></a></td>
  </#list></#list>
</tr>
</#list>
</tbody>
</table>
</div>
</#macro>
