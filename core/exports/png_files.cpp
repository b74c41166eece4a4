#include <fmt/format.h>
#include <png.h>

#include "core/exports/frame_sink.h"
#include "core/exports/staged_files.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

std::string pngBytes(std::span<const std::uint8_t> pixels, const Footage& footage) {
  png_image image{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(footage.width),
                  .height = static_cast<png_uint_32>(footage.height),
                  .format = PNG_FORMAT_RGBA};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, 0);
  if (!png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data(), 0, nullptr))
    throw InputError(fmt::format("the picture cannot be encoded: {}", static_cast<const char*>(image.message)));
  bytes.resize(size);
  return bytes;
}

class PngFiles : public FrameSink {
 public:
  PngFiles(const fs::path& file, const Footage& footage) : file_(file), footage_(footage), staged_(file) {}

  fs::path fileOf(int frame) const {
    if (footage_.frameCount == 1) return file_;
    const size_t digits = std::max<size_t>(4, std::to_string(footage_.frameCount - 1).size());
    return file_.parent_path() /
           fmt::format("{}_{:0{}}{}", file_.stem().string(), frame, digits, file_.extension().string());
  }

  void add(std::span<const std::uint8_t> pixels) override {
    staged_.write(fileOf(count_++).filename().string(), pngBytes(pixels, footage_));
  }

  std::vector<fs::path> finish() override {
    staged_.commit();
    if (count_ == 1) return {fileOf(0)};
    return {fileOf(0), fileOf(count_ - 1)};
  }

 private:
  fs::path file_;
  Footage footage_;
  StagedFiles staged_;
  int count_ = 0;
};

}  // namespace

std::unique_ptr<FrameSink> pngSink(const fs::path& file, const Footage& footage, Warnings& warnings) {
  auto sink = std::make_unique<PngFiles>(file, footage);
  std::error_code ignored;
  if (const fs::path next = sink->fileOf(footage.frameCount); footage.frameCount > 1 && fs::exists(next, ignored))
    warnings.push_back(located({next}, "this frame and any after it are from an earlier export, and stay as they are"));
  return sink;
}

}  // namespace loopwright
