<#-- Each translation beside its original: a list of report.html.TranslationSection. -->
<#macro pair it section>
<div class="pair">
  <div><p class="quiet small">${section.source}</p><pre tabindex="0">${it.original}</pre></div>
  <div><p class="quiet small">${section.target}</p><#if it.translated?has_content><pre tabindex="0">${it.translated}</pre><#else><p class="quiet">Not sent.</p></#if></div>
</div>
<#list it.substitutes><ul class="small"><#items as note><li>${note}</li></#items></ul></#list>
</#macro>

<#macro draw sections>
<#list sections>
<h2 id="translation">The translation</h2>
<#items as section>
<section class="translation">
  <p>${section.overview}<#list section.content.notes as note> ${note}</#list></p>
  <#list section.content.omissions>
  <details<#if section.content.omissions?size lte 12> open</#if>>
    <summary>What ${section.target} does not get</summary>
    <ul>
      <#items as omission>
      <li><strong>${omission.object?cap_first}</strong>: ${omission.reason}.<#list omission.steps> Needed by step<#if omission.steps?size gt 1>s</#if> <#items as step>${step?c}<#sep>, </#items>.</#list></li>
      </#items>
    </ul>
  </details>
  </#list>
  <#list section.content.steps + section.content.setup as it>
  <details<#if (it.step gt 0)?then(it.substitutes?has_content, section.content.setup?size lte 3)> open</#if>>
    <summary>${it.subject?cap_first}<#if it.substitutes?has_content> <span class="quiet small">not exact</span></#if></summary>
    <@pair it section/>
  </details>
  </#list>
</section>
</#items>
</#list>
</#macro>
