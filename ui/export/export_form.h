#pragma once

#include <QWidget>
#include <functional>
#include <vector>

#include "render/film/export_motion.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QSpinBox;

namespace loopwright::ui {

class MainWindow;
class NumberField;

/// The choices of an export. It shows only those that the chosen kind of file has.
class ExportForm : public QWidget {
 public:
  /// `onChange` hears of every edit.
  ExportForm(MainWindow& window, std::function<void()> onChange);

  /// Takes the cameras, and whether there is a search to show, from the window as it is now.
  void refresh();

  ExportFormat format() const;
  /// Without its file.
  ExportRequest request() const;
  /// Whether it is written as several files, named after the chosen one.
  bool makesSeries() const;

 private:
  void addTimingRows();
  void addPictureRows();
  void addOverlayRows();
  QComboBox* addChoice(const QString& label, const QStringList& items);
  QCheckBox* checkBox(const QString& text, bool on);
  QSpinBox* spinBox(const QString& name, int least, int most, int value, const QString& suffix = {});
  void showRows();
  void changed();
  FilmOptions filmOptions() const;

  MainWindow& window_;
  std::function<void()> onChange_;
  QFormLayout* rows_;
  std::vector<QWidget*> pictureRows_;
  std::shared_ptr<const Recording> recording_;
  QComboBox *kind_ = nullptr, *pacing_ = nullptr, *view_ = nullptr, *camera_ = nullptr;
  QSpinBox *speed_ = nullptr, *frameRate_ = nullptr, *sampleRate_ = nullptr, *poses_ = nullptr;
  QSpinBox *width_ = nullptr, *height_ = nullptr;
  NumberField* duration_ = nullptr;
  QCheckBox *perRobot_ = nullptr, *turntable_ = nullptr, *searchFirst_ = nullptr, *transparent_ = nullptr;
  QCheckBox *path_ = nullptr, *ends_ = nullptr, *tree_ = nullptr, *ground_ = nullptr, *shadows_ = nullptr;
  QCheckBox* collision_ = nullptr;
};

}  // namespace loopwright::ui
