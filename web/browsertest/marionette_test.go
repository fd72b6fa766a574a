package browsertest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// A firefox is a headless Firefox, driven through Marionette: WebDriver's
// commands as JSON over TCP, which needs no other program.
type firefox struct {
	t         *testing.T
	conn      net.Conn
	in        *bufio.Reader
	downloads string
}

func startFirefox(t *testing.T) *firefox {
	t.Helper()
	names := []string{os.Getenv("FIREFOX"), "firefox-esr", "firefox"}
	i := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if i < 0 {
		lacking(t, "there is no Firefox; install it, or set FIREFOX")
	}
	f, profile := &firefox{t: t, downloads: t.TempDir()}, t.TempDir()
	// With the port 0, Firefox chooses one and writes it into the profile.
	settings := fmt.Sprintf(`user_pref("marionette.port", 0);
user_pref("browser.download.folderList", 2);
user_pref("browser.download.dir", %q);
user_pref("browser.download.alwaysOpenPanel", false);`, f.downloads)
	must(t, os.WriteFile(filepath.Join(profile, "user.js"), []byte(settings), 0o600))
	cmd := exec.Command(names[i], "--headless", "--marionette", "--no-remote", "--profile", profile, "--width", "1440", "--height", "1000")
	cmd.Env = append(os.Environ(), "HOME="+profile)
	must(t, cmd.Start())
	t.Cleanup(func() {
		overdue := time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() })
		defer overdue.Stop()
		if f.conn != nil {
			_, _ = f.try("Marionette:Quit", nil)
		}
		_ = cmd.Wait()
	})
	f.eventually("Firefox does not answer", func() bool {
		if port, _ := os.ReadFile(filepath.Join(profile, "MarionetteActivePort")); len(port) > 0 {
			f.conn, _ = net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		}
		return f.conn != nil
	})
	f.in = bufio.NewReader(f.conn)
	_, err := f.receive() // its greeting
	must(t, err)
	f.call("WebDriver:NewSession", nil)
	return f
}

func (f *firefox) receive() ([]byte, error) {
	var size int
	_ = f.conn.SetDeadline(time.Now().Add(patience))
	if _, err := fmt.Fscanf(f.in, "%d:", &size); err != nil {
		return nil, err
	}
	message := make([]byte, size)
	_, err := io.ReadFull(f.in, message)
	return message, err
}

type parameters map[string]any

// try sends a command, and returns the value of its result.
func (f *firefox) try(command string, with parameters) (any, error) {
	if with == nil {
		with = parameters{}
	}
	request, _ := json.Marshal([]any{0, 1, command, with})
	if _, err := fmt.Fprintf(f.conn, "%d:%s", len(request), request); err != nil {
		return nil, err
	}
	message, err := f.receive()
	if err != nil {
		return nil, err
	}
	var failure struct{ Error, Message string }
	var result struct{ Value any }
	if err := json.Unmarshal(message, &[]any{new(int), new(int), &failure, &result}); err != nil || failure.Error != "" {
		return nil, fmt.Errorf("%s: %.300s", command, message)
	}
	return result.Value, nil
}

func (f *firefox) call(command string, with parameters) any {
	f.t.Helper()
	value, err := f.try(command, with)
	must(f.t, err)
	return value
}

func (f *firefox) eventually(complaint string, check func() bool) {
	f.t.Helper()
	for deadline := time.Now().Add(patience); !check(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) && f.in == nil {
			f.t.Fatal(complaint)
		} else if time.Now().After(deadline) {
			f.t.Fatalf("%s\nThe page says:\n%s", complaint, f.evaluate(`document.body.innerText`))
		}
	}
}

func (f *firefox) evaluate(expression string, args ...any) any {
	f.t.Helper()
	return f.call("WebDriver:ExecuteScript", parameters{"script": "return " + expression, "args": append([]any{}, args...)})
}

func (f *firefox) visit(url string) {
	f.t.Helper()
	f.call("WebDriver:Navigate", parameters{"url": url})
	f.waitText("#frame", "")
}

func (f *firefox) waitText(selector, want string) {
	f.t.Helper()
	const says = `document.querySelector(arguments[0])?.innerText.replace(/\s+/g, " ").includes(arguments[1])`
	f.eventually(fmt.Sprintf("%s does not say %q", selector, want), func() bool { return f.evaluate(says, selector, want) == true })
}

// use gives a command to an element, once it is there and can take it.
func (f *firefox) use(selector, command, text string) {
	f.t.Helper()
	f.eventually(selector+" does not take "+command, func() bool {
		element, _ := f.evaluate(`document.querySelector(arguments[0])`, selector).(map[string]any)
		for _, id := range element { // it has one key
			_, err := f.try(command, parameters{"id": id, "text": text})
			return err == nil
		}
		return false
	})
}

func (f *firefox) click(selector string) {
	f.t.Helper()
	f.use(selector, "WebDriver:ElementClick", "")
}

// enter types into an element. For a file field, the text is paths on lines of their own.
func (f *firefox) enter(selector, text string) {
	f.t.Helper()
	f.use(selector, "WebDriver:ElementSendKeys", text)
}

// drag drags across the chart from its centre, by some pixels.
func (f *firefox) drag(x, y int) {
	f.t.Helper()
	f.call("WebDriver:PerformActions", parameters{"actions": []parameters{{"type": "pointer", "id": "mouse", "actions": []parameters{
		{"type": "pointerMove", "origin": f.evaluate(`document.getElementById("chart")`), "x": 0, "y": 0},
		{"type": "pointerDown", "button": 0},
		{"type": "pointerMove", "origin": "pointer", "x": x, "y": y},
		{"type": "pointerUp", "button": 0},
	}}}})
}

// downloaded returns the path of the file with an extension, once it is saved.
func (f *firefox) downloaded(extension string) (path string) {
	f.t.Helper()
	f.eventually("no ."+extension+" file was saved", func() bool {
		paths, _ := filepath.Glob(filepath.Join(f.downloads, "*."+extension+"*")) // with any that is partial
		if len(paths) != 1 || !strings.HasSuffix(paths[0], extension) {
			return false
		}
		path = paths[0]
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0
	})
	return path
}
