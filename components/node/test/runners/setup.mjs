import "swivel-css/setup";
