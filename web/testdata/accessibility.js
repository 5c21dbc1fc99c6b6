// Evaluates to a list of what is wrong with the page, by the rules of WCAG 2 level AA that a script can check.
(() => {
  const faults = [];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const report = (rule, element) => faults.push(`${rule}: ${element.outerHTML.slice(0, 120)}`);
  for (const details of all("details")) {
    details.removeAttribute("name");
    details.open = true;
  }

  const name = (element) =>
    element.getAttribute("aria-label") || element.textContent.trim() || element.querySelector("img")?.alt;
  for (const control of all("input:not([type=hidden]), select, textarea")) {
    if (!control.labels.length && !control.getAttribute("aria-label")) report("label", control);
  }
  for (const element of all("a, button, summary, th, [tabindex]")) {
    if (!name(element)) report("name", element);
  }
  for (const image of all("img")) {
    if (!image.alt && !(image.hasAttribute("alt") && image.parentElement.textContent.trim())) report("picture", image);
  }
  for (const image of all("svg:not([aria-hidden])")) {
    if (!image.getAttribute("role") || !image.getAttribute("aria-label")) report("picture", image);
  }
  for (const element of all("[tabindex]")) {
    if (element.tabIndex > 0) report("order", element);
  }
  for (const element of all("[id]")) {
    if (document.getElementById(element.id) !== element) report("id", element);
  }
  let level = 0;
  for (const heading of all("h1, h2, h3, h4")) {
    if (heading.tagName[1] > level + 1 || (heading.tagName === "H1" && level)) report("heading", heading);
    level = Number(heading.tagName[1]);
  }
  if (!level || !document.title || !document.documentElement.lang) report("document", document.head);
  if (document.documentElement.scrollWidth > document.documentElement.clientWidth) report("overflow", document.body);

  const luminance = (color) => {
    const [r, g, b] = color.match(/[\d.]+/g).map((c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const background = (element) => {
    const color = getComputedStyle(element).backgroundColor;
    return color === "rgba(0, 0, 0, 0)" ? background(element.parentElement) : color;
  };
  const demand = (ratio, color, element) => {
    const [a, b] = [luminance(color), luminance(background(element))];
    if (Math.max(a / b, b / a) < ratio) report("contrast", element);
  };
  for (const element of all("body *")) {
    const style = getComputedStyle(element);
    if (element.localName === "title" || !element.checkVisibility()) continue;
    if ([...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim())) {
      demand(4.5, element instanceof SVGElement ? style.fill : style.color, element);
    }
    if (element.matches("[placeholder]")) demand(4.5, getComputedStyle(element, "::placeholder").color, element);
    if (element.matches("input:not([type]), select, textarea")) demand(3, style.borderTopColor, element);
    if (element.matches(".drawing g, .curve")) demand(3, style.color, element);
  }
  return faults;
})();
