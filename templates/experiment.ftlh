<#-- Explorations of an application, side by side: a report.experiment.ExperimentReport.Page. -->
<#import "layout.ftlh" as layout>
<@layout.frame title="An application in every order" styles=["experiment.css"]>
<h1>An application in every order</h1>
<div class="explorations">
<#list page.columns as column>
<section>
  <h2>${column.heading} <@layout.badge column.tone>${column.verdict}</@></h2>
  <#list column.notes as note><p class="note">${note}</p></#list>
  <#list column.orders as order>
  <details class="card"<#if order?is_first> open</#if>>
    <summary><@layout.badge order.tone>${{"good": "right", "bad": "wrong", "warn": "stopped"}[order.tone]}</@> ${order.title}</summary>
    <div class="scroll" tabindex="0"><table class="grid">
      <thead><tr><th scope="col">#</th><th scope="col">Session</th><th scope="col">Statement</th><th scope="col">Result</th></tr></thead>
      <tbody>
      <#list order.rows as row>
      <tr>
        <td>${row.number}</td>
        <td><@layout.session row.session row.colour/></td>
        <td><code>${row.statement}</code><div class="quiet small">${row.line}</div></td>
        <td>${row.result}<#if row.lock?has_content><div class="quiet small">${row.lock}</div></#if></td>
      </tr>
      </#list>
      </tbody>
    </table></div>
    <#list order.facts><ul><#items as fact><li>${fact}</li></#items></ul></#list>
    <#if order.replay?has_content><@layout.copyable order.replay/></#if>
  </details>
  </#list>
</section>
</#list>
</div>
</@layout.frame>
