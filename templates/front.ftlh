<#-- The first page of a report on several scenarios: a report.html.FrontPage. -->
<#import "layout.ftlh" as layout>
<#import "anomalies.ftlh" as anomalies>

<#macro line entry at key>
<div class="line" data-level="${key}"<#if at.finding.isDifference> data-differs</#if><#if key?has_content> hidden</#if>>
  <div><@layout.badge at.finding.tone>${at.finding.label}</@></div>
  <div>
    <h3><a href="${at.link}">${entry.description.title}</a></h3>
    <#list at.summary as paragraph>
    <#assign notes = [entry.description.topic, paragraph.where?has_content?then("", (at.level.id == "default")?then("default level", at.level.words)), (!key?has_content && entry.agreesAtOwnLevel)?then("the same at its own level", "")]>
    <p><#if paragraph.where?has_content><strong>${paragraph.where}:</strong> </#if>${paragraph.text}<#if paragraph?is_last> <span class="quiet small where">${notes?filter(note -> note?has_content)?join(" · ")}</span></#if></p>
    </#list>
  </div>
</div>
</#macro>

<@layout.frame title=page.title styles=["front.css"] scripts=["front.js"]>
<h1>${page.title}</h1>
<p class="lead"><a href="#scenarios">${page.headline}</a></p>
<p class="tallies"><#list page.findingCounts as count><@layout.badge count.finding.tone>${count.finding.label}: ${count.scenarios}</@> </#list></p>
<p class="quiet small">Run on ${page.engines?join(", ")}. ${page.defaults!} ${page.fidelity!}</p>
<@layout.warnings "This report is incomplete" page.incompleteReasons/>
<@layout.warnings "Warnings" page.warnings/>
<@layout.warnings "An expect line failed" page.unmet "bad"/>

<#if page.anomalies.rows?has_content><@anomalies.draw page.anomalies/></#if>

<h2 id="scenarios">Scenarios</h2>
<p class="quiet">Differences in data come first, then in errors, then only in waiting. After them comes what goes wrong on every engine alike.</p>
<form class="filters" role="search" hidden>
  <label class="search">Search <input type="search" name="search" placeholder="deadlock, gap lock, upsert…"></label>
  <label<#if page.topics?size lt 2> hidden</#if>>Topic <select name="topic">
    <option value="">All</option><#list page.topics as topic><option value="${topic}">${topic}</option></#list>
  </select></label>
  <label<#if page.levels?size lt 2> hidden</#if>>Level <select name="level">
    <option value="">Any</option><#list page.levels as level><option value="${level.id}">${level.words}</option></#list>
  </select></label>
  <label class="check"><input type="checkbox" name="differences"> Only differences</label>
  <output class="quiet small" name="count"></output>
</form>
<ul class="entries card">
<#list page.entries as entry>
<li data-topic="${entry.description.topic}" data-keywords="${entry.keywords}">
  <@line entry entry.overall ""/>
  <#list entry.levels as at><@line entry at at.level.id/></#list>
</li>
</#list>
</ul>
<#if page.unlisted gt 0><p>${page.unlisted} more scenarios have no page, since only the gravest of each file get one. They are in <code>results.json</code>.</p></#if>
<p id="no-match" hidden>No scenario matches. <button type="button">Clear the filters</button></p>
</@layout.frame>
