#pragma once

class QLocale;

namespace espalier {

/// Makes the font of figures available where the system lacks it. Call once, with an application.
void loadBuiltInFonts();

/// Installs the translations for the user's language, where there are any. Call before any widget is made.
void loadTranslations();
/// The same for a given language. False if it has no translation.
bool loadTranslations(const QLocale& locale);

} // namespace espalier
