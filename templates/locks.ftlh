<#-- Locks on a server: the records of report.locks. The page needs locks.css, and for a stepper stepper.css and stepper.js. -->
<#import "layout.ftlh" as layout>
<#import "graph.ftlh" as graph>

<#-- A DeadlockWording. -->
<#macro cycle wording>
<#list wording.edges><ol class="cycle"><#items as edge><li><b>${edge.heading}.</b> ${edge.sentence}</li></#items></ol></#list>
<p class="victim">${wording.outcome}</p>
<#list wording.remarks as remark><p class="remark">${remark}</p></#list>
</#macro>

<#-- A report.html.DeadlockPanel. -->
<#macro deadlock panel>
<div class="deadlock card">
<div><h3>The deadlock on ${panel.engines}</h3><@cycle panel.wording/></div>
<#if panel.drawing??><@graph.draw panel.drawing/></#if>
</div>
</#macro>

<#-- An IndexFigure. -->
<#macro index figure>
<div class="index"><h4>${figure.title} <span class="quiet small">${figure.detail}</span></h4>
<div class="card scroll" tabindex="0"><table><thead><tr><td></td><#list figure.keys as key><th class="between"><span class="unseen">gap</span></th><th scope="col" class="${key.state}"><b>${key.text}</b><#if key.note?has_content> <small>${key.note}</small></#if></th></#list></tr></thead><tbody>
<#list figure.tracks as track>
<tr class="s${track.colour % 8}<#if track.waits> waits</#if>"><th scope="row"><@layout.session track.session track.colour/> <small>${track.waits?then("waits", "holds")}</small></th><#list track.marks as mark><#if mark.shape?has_content><td class="${mark.shape}" title="${mark.description}"><span>${mark.text}</span> <small>${mark.step}</small></td><#else><td></td></#if></#list></tr>
</#list>
</tbody></table></div>
</div>
</#macro>

<#macro queue entries>
<#list entries>
<ul class="queue"><#items as entry><li><@layout.session entry.session entry.colour/> <b>${entry.waits?then("waits for", "holds")}</b> ${entry.lock}</li></#items></ul>
</#list>
</#macro>

<#-- A LockSlide. -->
<#macro slide it id>
<article class="slide" id="${id}-${it.number}">
<h3>After step ${it.number}</h3>
<div class="callout ${it.tone}">
<p class="statement"><@layout.session it.session it.colour/> <code>${it.sql}</code></p>
<p><span class="label" aria-label="gives">→</span>${it.outcome}</p>
</div>
<#list it.deadlocks>
<h4 class="moment">At the deadlock</h4>
<#list it.atDeadlock as figure><@index figure/></#list>
<@queue it.queuesAtDeadlock/>
<#items as wording><@cycle wording/></#items>
<h4 class="moment">Afterwards</h4>
</#list>
<#list it.sentences><ul><#items as sentence><li>${sentence}</li></#items></ul></#list>
<#list it.indexes as figure><@index figure/></#list>
<@queue it.queues/>
<#if !it.indexes?has_content && !it.queues?has_content><p class="quiet">No row or gap is locked.</p></#if>
</article>
</#macro>

<#macro key>
<details class="key"><summary>How to read this</summary>
<dl>
<dt>The line</dt><dd>The keys of one index, in order, with the gaps between them. The server locks these, and not rows as such: a row is its record in the primary key. A statement locks what it passes in the index that it searches.</dd>
<dt>Record lock</dt><dd>A box under a key. Shared locks (S) get on with each other, and an exclusive lock (X) with no other.</dd>
<dt>Gap lock</dt><dd>A bar under a gap. It only keeps other sessions from inserting there. Any number of sessions can lock one gap, whether S or X.</dd>
<dt>Next-key lock</dt><dd>A bar joined to a box: a key, and the gap before it.</dd>
<dt>Insert</dt><dd>An insert-intention lock: a request to put a key into a gap that another session has locked.</dd>
<dt>Implicit lock</dt><dd>A hollow box. A transaction holds each key that it has inserted or deleted, although the server lists no lock until somebody runs into it.</dd>
<dt>Dashed</dt><dd>A request that waits. Later requests that conflict with it queue behind it.</dd>
<dt>Deleted</dt><dd>A deleted key stays in the index, and bounds its gaps, until no read view needs it and it is purged.</dd>
<dt>Metadata lock</dt><dd>Every statement locks the definition of its tables until its transaction ends, so that no ALTER TABLE changes them meanwhile.</dd>
</dl>
</details>
</#macro>

<#-- A report.html.LockStepper. -->
<#macro stepper it>
<#local id = it.id>
<section class="stepper" id="${id}" data-engine="${it.engine}" data-start="${it.start}" data-levels="${it.levels?map(level -> level.id)?join(" ")}" data-leads="${it.leads?map(level -> level.id)?join(" ")}">
<h2>The locks on ${it.engine} <span class="quiet small">${it.heading}</span></h2>
<p>What each session holds and waits for after each step, as read from the server. A gap is the room between two keys of an index, where new keys go.</p>
<@key/>
<div class="walk">
<@layout.controls/>
<nav aria-label="Steps"><a href="#${id}-0"><b>0</b> <code>The set-up</code></a>
<#list it.slides as step><a href="#${id}-${step.number}"><b>${step.number}</b> <@layout.session step.session step.colour/> <code>${step.summary}</code></a>
</#list></nav>
<div class="slides">
<article class="slide" id="${id}-0"><h3>After the set-up</h3><p class="quiet">Nothing is locked.</p></article>
<#list it.slides as step><@slide step id/></#list>
</div>
</div>
</section>
</#macro>
