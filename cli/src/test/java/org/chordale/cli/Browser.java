package org.chordale.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium from the PATH, on one of our pages. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    /** Skips the calling tests where there is no browser. */
    Browser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> control = onPath("chromedriver");
        if (chromium.isEmpty() || control.isEmpty()) {
            System.err.println("Skipping the viewer's tests: they need chromium and chromedriver on the PATH.");
        }
        assumeTrue(chromium.isPresent() && control.isPresent(), "needs chromium and chromedriver on the PATH");
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1200,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(control.orElseThrow())
                        .build(),
                options);
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    void open(Path page) {
        driver.get("about:blank");
        requests();
        driver.get(page.toUri().toString());
        settle();
    }

    /** Waits until the page has drawn all that it was asked to. */
    void settle() {
        find("#stage[aria-busy=false]");
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    Object run(String script) {
        return driver.executeScript(script);
    }

    /** Starts some actions at a distance from the middle of the stage, with y downwards. */
    Actions at(int x, int y) {
        return new Actions(driver).moveToElement(find("#marks"), x, y);
    }

    /** The sites that the panel lists while the pointer is at a place. */
    List<Integer> hover(int x, int y) {
        settle();
        at(x, y).perform();
        return ((List<?>)
                        run(
                                "return [...document.querySelectorAll('#details:not([hidden]) td:first-child')].map(td => td.textContent)"))
                .stream().map(text -> Integer.valueOf(text.toString())).toList();
    }

    /** How many pixels of a canvas have about the color of marks and of the mosaic. */
    long redPixels(String id) {
        settle();
        return (Long) run("""
                const canvas = document.getElementById('%s');
                const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                copy.drawImage(canvas, 0, 0);
                const bytes = copy.getImageData(0, 0, canvas.width, canvas.height).data;
                return bytes.filter((red, at) => at %% 4 === 0 && red > 160 && bytes[at + 1] < 90).length;""".formatted(id));
    }

    List<String> consoleMessages() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The addresses that were asked for since the last call. */
    List<String> requests() {
        Pattern address = Pattern.compile("\"url\":\"([^\"]*)\"");
        return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> message.contains("\"Network.requestWillBeSent\""))
                .flatMap(message -> address.matcher(message).results().map(match -> match.group(1)))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
