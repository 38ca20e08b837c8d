<#-- One scenario: a report.html.ScenarioPage. -->
<#import "layout.ftlh" as layout>
<#import "causes.ftlh" as causes>
<#import "timeline.ftlh" as timeline>
<#import "textbook.ftlh" as textbook>
<#import "translation.ftlh" as translation>
<#assign description = page.scenario.description>

<#macro findings panel id>
<#list panel.summary>
<div class="callout ${panel.tone}">
  <#items as line>
  <p><#if line.label?has_content><a class="label" href="#${id}-${line.place}">${line.label}</a> </#if>${line.sentence}</p>
  </#items>
</div>
</#list>
<#if panel.race??>
<div class="callout race"><p><a class="label" href="#${id}-race">A race</a> ${panel.race} The steps below show each engine's first run.</p></div>
</#if>
<@layout.warnings "Not every engine got through" panel.stopReasons/>
<@layout.warnings "The invariant gave no answer" panel.failedInvariants/>
<@layout.warnings "An expect line failed" panel.unmet "bad"/>
</#macro>

<#macro races panel id>
<#list panel.races>
<h3 id="${id}-race">The outcomes seen</h3>
<p class="quiet">Whichever session wakes first wins, so what varies here is not counted as a difference between the engines.</p>
<#items as race>
<div class="card scroll race-table" tabindex="0"><table class="grid">
  <thead><tr><th scope="col">${race.engine}</th><#list race.times as times><th scope="col">${times} of ${race.attempts} runs</th></#list></tr></thead>
  <tbody><#list race.rows as row><tr><th scope="row">${row.subject}</th><#list row.cells as cell><td>${cell}</td></#list></tr></#list></tbody>
</table></div>
</#items>
</#list>
</#macro>

<@layout.frame title=description.title home=page.home styles=["timeline.css", "scenario.css", "graph.css", "stepper.css"] + page.textbook???then(["textbook.css"], []) + page.translations?has_content?then(["translation.css"], []) scripts=["stepper.js"]>
<h1>${description.title}</h1>
<#assign path = description.topic?has_content?then(description.topic + "/", "") + page.scenario.name>
<p class="quiet small contents"><#if path != description.title><code>${path}</code> · </#if><#if page.steppers??><a href="#inside">Inside the engine</a> · </#if><#if page.fixes?has_content><a href="#fix">The fix</a> · </#if><#if page.translations?has_content><a href="#translation">The translation</a> · </#if><a href="#script">The script</a></p>
<#if page.textbook??><@textbook.notation page.textbook.view/></#if>
<#if description.reading??><p class="quiet small" id="reading">${description.reading}</p></#if>
<#list description.paragraphs as paragraph><p>${paragraph}</p></#list>
<@layout.warnings "This report is incomplete" page.incompleteReasons/>
<@layout.warnings "Warnings" page.warnings/>
<#if page.textbook??><@textbook.theory page.textbook.view/></#if>

<#if page.levels?size gt 1>
<div class="summary">
  <#list page.summary as paragraph><p><strong>${paragraph.where}:</strong> ${paragraph.text}</p></#list>
  <#if page.defaults??><p class="quiet small">${page.defaults}</p></#if>
</div>
<nav class="tabs" aria-label="Isolation level">
  <#list page.levels as panel>
  <a href="#${panel.level.id}"<#if panel.level.id == page.initial.id> data-initial</#if>>${panel.heading?cap_first} <@layout.badge panel.finding.tone>${panel.finding.label}</@></a>
  </#list>
</nav>
</#if>
<#list page.levels as panel>
<section class="panel" id="${panel.level.id}">
  <h2><#if page.textbook??>Protocols and engines: ${panel.heading}<#else>${panel.heading?cap_first}</#if></h2>
  <#if page.textbook??><@textbook.sideBySide page.textbook.view page.textbook.levels[panel?index]/></#if>
  <@findings panel panel.level.id/>
  <@causes.atLevel page.causes panel?index/>
  <@timeline.draw panel.timeline panel.level.id/>
  <@races panel panel.level.id/>
</section>
</#list>

<div id="inside">
<#if page.steppers??>${page.steppers}<#else>
<p class="quiet small">To step through the row versions, snapshots and locks behind PostgreSQL's results, give the script to <code>isodiff explain</code>.</p>
</#if>
</div>
<#if page.textbook??><@textbook.walkthroughs page.textbook.view/></#if>

<#list page.fixes>
<h2 id="fix">The fix</h2>
<#items as fix>
<#if fix.panel??>
<#assign mended = fix.panel.scenario.description>
<section class="fix">
  <h3><#if fix.link??><a href="${fix.link}">${mended.title}</a><#else>${mended.title}</#if> <span class="quiet small">${fix.panel.heading}</span></h3>
  <#list mended.paragraphs as paragraph><p>${paragraph}</p></#list>
  <#if fix.success??><div class="callout good"><p><span class="label">It works</span> ${fix.success}</p></div></#if>
  <details<#if fix?is_first || !fix.success??> open</#if>>
    <summary>Step by step</summary>
    <#if !fix.success?? || fix.panel.finding.tone != "same"><@findings fix.panel "fix-${fix?counter}"/></#if>
    <@timeline.draw fix.panel.timeline "fix-${fix?counter}"/>
    <@races fix.panel "fix-${fix?counter}"/>
  </details>
</section>
<#else>
<p>The scenario names <code>${fix.name}</code> as its fix, which was not found or did not run.</p>
</#if>
</#items>
</#list>

<@translation.draw page.translations/>

<h2 id="script">The script</h2>
<p class="quiet">Save it as a <code>.sql</code> file, change it, and give it to <code>isodiff run</code>.</p>
<@layout.copyable page.scenario.source/>
<p class="quiet small">Run on ${page.engines?join(", ")}.
  Results are compared by meaning: <code>2.5000</code> is <code>2.5</code>, <code>t</code> is <code>1</code>, rows count in order only under ORDER BY, and <i>generated</i> keys and times may differ as long as they stand for the same rows.</p>
<@causes.catalogue page.causes/>
</@layout.frame>
