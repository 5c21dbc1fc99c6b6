// @ts-check
"use strict";

/** @type {(options: object) => void} */
const start = /** @type {any} */ (window).SwaggerUIBundle;

// The address is relative, so that it holds under a base path. Without a validator, no other site is asked.
start({ url: new URL("openapi.yaml", location.href).href, dom_id: "#api", validatorUrl: null, tryItOutEnabled: true });
