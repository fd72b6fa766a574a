package run

// A Method describes a value of Options.Method, for menus and help.
type Method struct {
	Name  string `json:"name"`
	Title string `json:"title"` // such as "GPBA-A"
	// Takes lists the options, by their JSON keys, that say which points it
	// gives. The empty string stands for none of them.
	Takes []string `json:"takes"`
}
