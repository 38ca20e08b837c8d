<#-- Draws a report.html.CauseSection. -->
<#import "layout.ftlh" as layout>

<#macro link section scenario><#list section.links?filter(it -> it.scenario.name == scenario.name) as found><a href="${found.link}">${scenario.description.title}</a></#list></#macro>

<#-- The causes of the level with that index. -->
<#macro atLevel section index>
<#list section.levels[index] as cause>
<div class="callout same cause">
  <p><span class="label">Cause</span> <strong>${cause.name}</strong>, on ${cause.engines}. ${cause.sentence}<#if cause.levels?has_content> <strong>${cause.levels}</strong></#if></p>
  <#if cause.pitfall??><p><span class="label">Pitfall</span> <@link section cause.pitfall/></p></#if>
  <#list cause.patterns><p><span class="label">Fix</span> <#items as pattern><@link section pattern/><#sep> · </#items></p></#list>
</div>
</#list>
</#macro>

<#macro catalogue section>
<#list section.included>
<h2 id="catalogue">From the catalogue</h2>
<p class="quiet">These are isodiff's own scenarios, not your script. What each one says is tested on PostgreSQL, MySQL and MariaDB.</p>
<#items as entry>
<#local description = entry.scenario.description>
<section class="fix" id="catalogue-${entry.scenario.name}">
  <h3>${description.title} <span class="quiet small">${entry.pattern?then("a fix", "the pitfall")}</span></h3>
  <#list description.paragraphs as paragraph><p>${paragraph}</p></#list>
  <details><summary>The script; run it with <code>isodiff run ${entry.scenario.name}</code></summary><@layout.copyable entry.scenario.source/></details>
</section>
</#items>
</#list>
</#macro>
