// Usage: node validate_gltf.js VALIDATOR_FOLDER FILE.glb. Fails on any error or warning of Khronos's validator.
const [folder, file] = process.argv.slice(2);
require(folder)
  .validateBytes(new Uint8Array(require("fs").readFileSync(file)))
  .then(({ issues }) => {
    console.log(issues.messages.filter((message) => message.severity <= 1));
    process.exitCode = issues.numErrors + issues.numWarnings > 0 ? 1 : 0;
  });
