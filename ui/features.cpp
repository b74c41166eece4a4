#include "ui/main_window.h"

// A feature is one function, `void name(MainWindow&)`, in a file of its own, and needs no header.
#define FEATURE(name)     \
  void name(MainWindow&); \
  name(window)

namespace loopwright::ui {

/// In the order in which their menu entries, tool bar buttons, tabs and viewport layers appear.
void addFeatures(MainWindow& window) {
  FEATURE(addFileMenu);
  FEATURE(addGallery);
  FEATURE(addTimedPlayback);
  FEATURE(addExport);
  FEATURE(addSceneHealth);
  FEATURE(addRecovery);
  FEATURE(addEditMenu);
  FEATURE(addAddMenu);
  FEATURE(addEditingTools);
  FEATURE(addViewMenu);
  FEATURE(addPlanPanel);
  FEATURE(addSearchView);
  FEATURE(addContactView);
  FEATURE(addTimeline);
  FEATURE(addSceneTree);
  FEATURE(addPropertiesPanel);
  FEATURE(addJointsPanel);
  FEATURE(addLoopsPanel);
  FEATURE(addCspacePanel);
  FEATURE(addPlotsPanel);
  FEATURE(addComparePanel);
  FEATURE(addLinkageDialogs);
  FEATURE(addNodeTool);
  FEATURE(addPenTool);
  FEATURE(addLinkageTaskView);
  FEATURE(addLinkagePanel);
  FEATURE(addThinBars);
  FEATURE(addGraphViews);
  // Further features go above this line, so that Quit stays at the foot of its menu.
  FEATURE(addHelpAndQuit);
}

}  // namespace loopwright::ui
