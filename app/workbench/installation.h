#pragma once

namespace espalier {

/// Makes the font of figures available where the system lacks it. Call once, with an application.
void loadBuiltInFonts();

/// Installs the translations for the user's language, where there are any. Call before any widget is made.
void loadTranslations();

} // namespace espalier
