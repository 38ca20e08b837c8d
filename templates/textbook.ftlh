<#-- The parts of a page about a textbook schedule. The page needs graph.css and textbook.css. -->
<#import "layout.ftlh" as layout>
<#import "graph.ftlh" as graph>

<#macro notation view>
<p class="notation"><#list view.steps as step><@operation step/> </#list></p>
</#macro>

<#macro theory view>
<#local theory = view.classification>
<div class="theory">
  <section>
    <h2>What the book says</h2>
    <dl class="card findings">
      <#list theory.findings as finding>
      <div>
        <dt>${finding.property} <@answer finding.answer/></dt>
        <dd>${finding.reason}</dd>
      </div>
      </#list>
    </dl>
    <#list theory.notes as note><p class="small quiet">${note}</p></#list>
  </section>
  <section>
    <h2>Precedence graph</h2>
    <div class="card precedence">
      <#if theory.graph.discs?has_content><@graph.draw theory.graph/></#if>
      <#list theory.orderings>
      <table class="grid">
        <thead><tr><th scope="col">Edge</th><th scope="col">Conflicts</th></tr></thead>
        <tbody>
          <#items as ordering>
          <tr>
            <th scope="row">${ordering.edge}<#if ordering.inCycle> <@layout.badge "bad">cycle</@layout.badge></#if></th>
            <td><#list ordering.conflicts as conflict><div>${conflict}</div></#list></td>
          </tr>
          </#items>
        </tbody>
      </table>
      <#else>
      <p class="quiet">No two operations of committed transactions conflict.</p>
      </#list>
    </div>
  </section>
</div>
</#macro>

<#-- Protocols and engines in columns. -->
<#macro sideBySide view table>
<p class="small quiet">
  A write stores its transaction's name, so <code>x=T1</code> means that a read saw T1's write.
  A line runs from where a transaction began to wait to where the wait ended.
  <span class="sideways">The table scrolls sideways, to the engines.</span>
</p>
<div class="scroll card" tabindex="0" role="group" aria-label="Protocols and engines at ${table.level.words}">
  <table class="grid lanes">
    <thead>
      <tr>
        <td></td>
        <th scope="colgroup" colspan="${table.protocols?size}" class="family">In the book</th>
        <#if table.engines?has_content>
        <th scope="colgroup" colspan="${table.engines?size}" class="family first-engine">${table.enginesHeading}</th>
        </#if>
      </tr>
      <tr>
        <th scope="col">Operation</th>
        <#list table.columns as column><th scope="col"<@attributes table column?index/>>${column.heading}</th></#list>
      </tr>
    </thead>
    <tbody>
      <#list view.steps as step>
      <tr>
        <@stepHead step/>
        <#list table.columns as column>
        <#local cell = column.cells[step?index]>
        <td<@attributes table column?index/>>
          <#list cell.bars as bar>
          <span class="waiting s${bar.colour % 8}<#if bar.starts> starts</#if><#if bar.ends> ends</#if>" style="--slot: ${bar.slot}"></span>
          </#list>
          <@notes cell.notes/>
        </td>
        </#list>
      </tr>
      </#list>
    </tbody>
    <tfoot>
      <tr>
        <th scope="row">Aborted</th>
        <#list table.columns as column><td<@attributes table column?index/>>${column.aborted}</td></#list>
      </tr>
      <tr>
        <th scope="row">Serializable</th>
        <#list table.columns as column><td<@attributes table column?index/>><@answer column.serializable/></td></#list>
      </tr>
    </tfoot>
  </table>
</div>
<h3>The engines' columns again, in SQL</h3>
</#macro>

<#macro walkthroughs view>
<h2>Each protocol</h2>
<div class="scroll card" tabindex="0" role="group" aria-label="What each protocol makes of the schedule">
  <table class="grid outcomes">
    <thead>
      <tr>
        <th scope="col">Protocol</th><th scope="col">Aborts</th><th scope="col">The schedule that results</th>
        <th scope="col">Conflict-serializable</th><th scope="col">Phenomena</th>
      </tr>
    </thead>
    <tbody>
      <#list view.walkthroughs as walkthrough>
      <tr>
        <th scope="row"><a href="#protocol-${walkthrough.protocol.id}">${walkthrough.column.heading}</a></th>
        <td>${walkthrough.column.aborted}</td>
        <td><code>${walkthrough.result}</code></td>
        <td><@answer walkthrough.column.serializable/></td>
        <td>${walkthrough.phenomena?has_content?then(walkthrough.phenomena, "none")}</td>
      </tr>
      </#list>
    </tbody>
  </table>
</div>
<nav class="tabs" aria-label="Protocols">
  <#list view.walkthroughs as walkthrough>
  <a href="#protocol-${walkthrough.protocol.id}">${walkthrough.column.heading}</a>
  </#list>
</nav>
<#list view.walkthroughs as walkthrough>
<section class="panel" id="protocol-${walkthrough.protocol.id}">
  <h3>${walkthrough.column.heading}, step by step</h3>
  <p>${walkthrough.rule}</p>
  <div class="card">
    <table class="grid walkthrough">
      <thead><tr><th scope="col">Operation</th><th scope="col">What happens</th><th scope="col">${walkthrough.memory}</th></tr></thead>
      <tbody>
        <#list walkthrough.steps as step>
        <tr>
          <@stepHead view.steps[step?index]/>
          <td>
            <@notes step.events/>
            <#list step.deadlocks as deadlock>
            <figure><@graph.draw deadlock/><figcaption class="small quiet">The cycle in the waits-for graph</figcaption></figure>
            </#list>
          </td>
          <td class="memory"><#if step.state?has_content><@notes step.state/><#else><span class="quiet">none</span></#if></td>
        </tr>
        </#list>
      </tbody>
    </table>
  </div>
  <p>The schedule that results: <code>${walkthrough.result}</code></p>
</section>
</#list>
</#macro>

<#macro operation step>
<span class="operation s${step.colour % 8}<#if step.implied> implied</#if>">${step.operation}<#if step.implied><span class="unseen"> (implied)</span></#if></span><#t>
</#macro>

<#macro stepHead step>
<th scope="row" class="step-head"><span class="quiet">${step.number}</span> <@operation step/></th>
</#macro>

<#macro notes list>
<#list list as note><div class="remark-${note.kind?lower_case}">${note.text}</div></#list>
</#macro>

<#macro answer value><@layout.badge value.tone>${value.word}</@layout.badge></#macro>

<#-- The attributes of a column's cell: room for its lines of waits, and a rule before the engines. -->
<#macro attributes table index> style="--slots: ${table.columns[index].slots}"<#if index == table.protocols?size> class="first-engine"</#if></#macro>
