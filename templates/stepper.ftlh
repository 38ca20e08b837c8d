<#-- The reference engine's state: a report.explain.Stepper. The page needs graph.css, stepper.css and stepper.js. -->
<#import "layout.ftlh" as layout>
<#import "graph.ftlh" as graph>

<#macro cell it tag>
<${tag}<#if it.look?has_content> class="${it.look}"</#if>><#if it.changed && it.text?has_content><mark>${it.text}</mark><#else>${it.text}</#if><#if it.detail?has_content> <small><#if it.detailChanged><mark>${it.detail}</mark><#else>${it.detail}</#if></small></#if></${tag}><#t>
</#macro>

<#macro grid it>
<div class="part ${it.kind}"><h4>${it.title}</h4>
<#list it.rows>
<div class="card scroll" tabindex="0"><table><thead><tr><#list it.headings as heading><@cell heading "th"/></#list></tr></thead><tbody>
<#items as row>
<tr<#if row.age.word != "kept" || row.faint> class="${row.age.word}<#if row.faint> faint</#if>"</#if>><#list row.cells as it><#if it?is_first && row.age.word != "kept"><td class="${it.look}">${it.text} <mark>${row.age.word}</mark><#if it.detail?has_content> <small>${it.detail}</small></#if></td><#else><@cell it "td"/></#if></#list></tr>
</#items>
</tbody></table></div>
</#list>
<#if it.note?has_content><p class="quiet small">${it.note}</p></#if>
</div>
</#macro>

<#macro sentences list>
<ul><#list list as sentence><li>${sentence}</li></#list></ul>
</#macro>

<#macro slide it id>
<article class="slide" id="${id}-${it.number}">
<h3>After step ${it.number}</h3>
<div class="callout ${it.tone}">
<p class="statement"><@layout.session it.session it.colour/> <code>${it.sql}</code></p>
<p><span class="label" aria-label="gives">→</span>${it.outcome}</p>
</div>
<#list it.notes as note><p class="quiet">${note}</p></#list>
<#if it.sentences?has_content><@sentences it.sentences/></#if>
<#list it.visibility + it.tables as part><@grid part/></#list>
<div class="parts"><#list it.sessions as part><@grid part/></#list></div>
<div class="parts">
<#list it.figures as figure>
<div class="part"><h4>${figure.title}</h4><div class="card"><#if figure.drawing??><@graph.draw figure.drawing/><#else><@sentences figure.sentences/></#if></div></div>
</#list>
<#list it.locks as part><@grid part/></#list>
</div>
</article>
</#macro>

<#macro dependencies wording id>
<h3 id="${id}-graph">The dependency graph</h3>
<p class="quiet small">An arrow says which of two committed transactions has to come first: it wrote what the other replaced (ww), wrote what the other read (wr), read what the other changed (rw), or ran earlier in the same session. With (p), the change put a row into a search's result or took one out. ${wording.legend}</p>
<div class="dependencies">
<#if wording.figure?? && wording.figure.drawing??><div class="card"><@graph.draw wording.figure.drawing/></div></#if>
<div>
<div class="callout ${wording.tone}">
<p class="label">${wording.headline}</p>
<#list wording.cycle><ol><#items as edge><li>${edge}</li></#items></ol></#list>
<#list wording.conclusion as sentence><p>${sentence}</p></#list>
</div>
<#if wording.figure?? && wording.figure.sentences?size gt wording.cycle?size>
<details<#if !wording.cycle?has_content> open</#if>><summary>Every edge</summary><@sentences wording.figure.sentences/></details>
</#if>
</div>
</div>
</#macro>

<#macro key>
<details class="key"><summary>How to read this</summary>
<dl>
<dt>ctid, next</dt><dd>A version's address, as (page, line), and that of the version which replaced it. A change never overwrites a row.</dd>
<dt>xmin, xmax</dt><dd>The transaction that created the version, and the one that deleted, replaced or locked it. The commit log says how each has ended.</dd>
<dt>cmin, cmax</dt><dd>Which of that transaction's commands did so, counted from 0.</dd>
<dt>dead, heap-only</dt><dd>No new snapshot sees a dead version, though an older one may. No index entry points at a heap-only one.</dd>
<dt>snapshot</dt><dd>Written xmin:xmax:active. Ids below its xmin are past, ids from its xmax on are future, and between the two the listed ones are active. It sees the work of past ids that committed, and its own.</dd>
<dt>rule</dt><dd>One of the ten visibility rules, as Hironobu Suzuki numbers them in <cite>The Internals of PostgreSQL</cite>. Versions are judged as the statement starts to read.</dd>
<dt>locks</dt><dd>A row lock is stored in the version's xmax. Every transaction locks its own id, so that whoever needs one of its rows can wait for that lock.</dd>
<dt>SIREAD lock</dt><dd>At serializable, a note of what was read. It blocks nobody, but a write under it makes a read-write edge, and two edges in a row can abort a transaction.</dd>
</dl>
</details>
</#macro>

<#macro draw stepper>
<#local id = stepper.id slides = stepper.slides?map(it -> it)>
<section class="stepper" id="${id}" data-engine="The reference engine" data-levels="${stepper.levels?map(level -> level.id)?join(" ")}">
<h2>Inside the reference engine <span class="quiet small">${stepper.heading}</span></h2>
<p>How the reference engine, a model of PostgreSQL, comes by its results. What a step changed is <mark>marked</mark>.</p>
<@key/>
<div class="walk">
<@layout.controls/>
<nav aria-label="Steps"><a href="#${id}-0"><b>0</b> <code>The set-up</code></a>
<#list slides as it><a href="#${id}-${it.number}"><b>${it.number}</b> <@layout.session it.session it.colour/> <code>${it.summary}</code></a>
</#list></nav>
<div class="slides">
<article class="slide" id="${id}-0"><h3>After the set-up</h3><#list stepper.start as part><@grid part/><#else><p>There are no tables.</p></#list></article>
<#list slides as it><@slide it id/></#list>
</div>
</div>
<@dependencies stepper.graph id/>
</section>
</#macro>
