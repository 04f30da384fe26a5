// page.css and page.js, which local.mk compiles in. Each ends in a NUL.
#ifndef TMCHECK_REPORT_HTML_ASSETS_H
#define TMCHECK_REPORT_HTML_ASSETS_H

extern const unsigned char page_css[], page_js[];

#endif
