#pragma once

#include <QWidget>
#include <functional>
#include <map>
#include <vector>

namespace loopwright::ui {

struct Notice {
  enum class Severity { Info, Warning, Error };
  /// A button that does something about it, and dismisses it.
  struct Remedy {
    QString text;
    std::function<void()> apply;
  };

  Severity severity = Severity::Info;
  QString text;  ///< Plain. Only its first lines are shown, with a button for the rest.
  std::vector<Remedy> remedies;
};

/// Messages above the viewport. They block nothing, and stay until they are dismissed or no longer hold.
class Notices : public QWidget {
 public:
  Notices();

  /// Replaces the notice on the same topic.
  void post(const QString& topic, const Notice& notice);
  /// On the topic "error", which the next successful edit, plan or load dismisses.
  void postError(const QString& message) { post("error", {Notice::Severity::Error, message}); }
  void dismiss(const QString& topic);
  /// The whole text; empty when there is no such notice.
  QString text(const QString& topic) const;

 private:
  std::map<QString, QWidget*> banners_;
};

}  // namespace loopwright::ui
