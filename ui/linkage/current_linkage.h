#pragma once

#include "core/model/linkage_layout.h"
#include "render/marks.h"

class QAction;

namespace loopwright::ui {

class Document;

/// The selected linkage, or else the first; null if the scene has none.
const LinkageLayout* currentLinkage(const Document& document);
/// Keeps an action enabled only while there is one. A tool then gives way to the first.
QAction* needingLinkage(QAction* action, Document& document);

/// The highest node that is no anchor: the tip of a chain.
int tipOf(const LinkageLayout& layout);

/// Adds every linkage's bars at `q` as lines.
void outlineLinkages(const Mechanism& mechanism, const ConfigView& q, const Color& color, Marks& marks);

}  // namespace loopwright::ui
