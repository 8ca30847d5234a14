package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.groundswell.app.fixture.Program;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A test in headless Chromium. Each test gets a browser of its own, which can reach nothing but loopback. */
abstract class BrowserWalk {
    ChromeDriver browser;

    @BeforeEach
    void openBrowser() {
        assumeTrue(
                Program.onPath("chromium").isPresent()
                        && Program.onPath("chromedriver").isPresent(),
                "chromium and chromedriver are not on PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(Program.onPath("chromium").orElseThrow().toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1300,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                Program.onPath("chromedriver").orElseThrow().toFile())
                        .build(),
                options);
    }

    @AfterEach
    void closeBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    void see(String selector, String text) {
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
    }
}
